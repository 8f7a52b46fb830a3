/// <reference lib="es2024.sharedmemory" />
import { Script } from "node:vm";

/**
 * How one thread stops the code that runs in the main thread.
 *
 * A request raises a shared flag. The library's budgets and the loops of cells poll it and throw.
 * Code that never polls gets a SIGINT a little later, if it runs inside `runBreakable`. The main
 * thread lowers the flag once it is back in its event loop.
 */
export type Interrupts = Int32Array<SharedArrayBuffer>;

/** The slot that is 1 from a request until the main thread has dealt with it. */
export const PENDING = 0;
const REQUESTS = 1;
const MODE = 2;

const UNBREAKABLE = 0;
const BREAKABLE = 1;
const SIGNALLED = 2;

const GRACE_MS = 200;

/** What an interrupted computation throws. Jupyter clients know it by Python's name. */
export class Interrupted extends Error {
  override readonly name: string = "KeyboardInterrupt";

  constructor() {
    super("Execution was interrupted");
  }
}

/** Pass the result to `createEvaluator`, and to the requesting thread in its `workerData`. */
export function createInterrupts(): Interrupts {
  return new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
}

/** Stops what the main thread runs or awaits. Any thread may call it, at any time. */
export function requestInterrupt(interrupts: Interrupts): void {
  Atomics.store(interrupts, PENDING, 1);
  const request = Atomics.add(interrupts, REQUESTS, 1) + 1;
  Atomics.notify(interrupts, REQUESTS);
  // On Windows, a process that sends itself SIGINT ends.
  if (process.platform === "win32") return;
  const timer = setInterval(() => {
    if (!isPending(interrupts) || Atomics.load(interrupts, REQUESTS) !== request) {
      clearInterval(timer);
    } else if (Atomics.compareExchange(interrupts, MODE, BREAKABLE, SIGNALLED) === BREAKABLE) {
      process.kill(process.pid, "SIGINT");
    }
  }, GRACE_MS).unref();
}

export function isPending(interrupts: Interrupts): boolean {
  return Atomics.load(interrupts, PENDING) === 1;
}

/** How many requests there have been. Unlike the pending flag, it is never reset. */
export function countInterrupts(interrupts: Interrupts): number {
  return Atomics.load(interrupts, REQUESTS);
}

export function clearInterrupt(interrupts: Interrupts): void {
  Atomics.store(interrupts, PENDING, 0);
}

/**
 * Calls `listener` from the main thread's event loop after a request, or after a SIGINT from
 * outside, which then no longer ends the process. Returns a function that stops listening.
 */
export function onInterrupt(interrupts: Interrupts, listener: () => void): () => void {
  let listening = true;
  const onSignal = (): void => requestInterrupt(interrupts);
  const watch = async (): Promise<void> => {
    while (listening) {
      const seen = Atomics.load(interrupts, REQUESTS);
      if (isPending(interrupts)) {
        clearInterrupt(interrupts);
        listener();
      }
      await Atomics.waitAsync(interrupts, REQUESTS, seen).value;
    }
  };
  process.on("SIGINT", onSignal);
  void watch();
  return () => {
    listening = false;
    process.off("SIGINT", onSignal);
    Atomics.notify(interrupts, REQUESTS);
  };
}

const ENTRY = "phylolab.breakable";
const enter = new Script(`globalThis[Symbol.for("${ENTRY}")]()`, { filename: import.meta.url });

/** Runs `action` so that a SIGINT ends it, wherever it is, with `Interrupted`. */
export function runBreakable<T>(interrupts: Interrupts, action: () => T): T {
  Reflect.set(globalThis, Symbol.for(ENTRY), () => {
    Atomics.store(interrupts, MODE, BREAKABLE);
    try {
      return action();
    } finally {
      // A signal on its way must land here: while Node swaps its handlers, it would be fatal.
      if (Atomics.compareExchange(interrupts, MODE, BREAKABLE, UNBREAKABLE) === SIGNALLED) {
        Atomics.wait(interrupts, MODE, SIGNALLED, 5 * GRACE_MS);
      }
    }
  });
  try {
    return enter.runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    throw code === "ERR_SCRIPT_EXECUTION_INTERRUPTED" ? new Interrupted() : error;
  } finally {
    Atomics.store(interrupts, MODE, UNBREAKABLE);
  }
}
