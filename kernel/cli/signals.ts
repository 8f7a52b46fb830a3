/** Aborts, with the signal's name as its reason, on Ctrl-C, a kill or the terminal's closing. */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    // Every one is caught: under npm, a Ctrl-C arrives from the terminal and again from npm.
    process.on(name, () => controller.abort(name));
  }
  return controller.signal;
}

/** Shells report a command that Ctrl-C ended with this exit code. */
export const INTERRUPTED = 130;
