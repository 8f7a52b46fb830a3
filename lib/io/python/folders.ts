import { join, resolve } from "node:path";
import envPaths from "env-paths";

/** Where phylolab keeps what it sets up for this user. */
export function homeFolder(): string {
  const chosen = process.env.PHYLOLAB_HOME;
  return chosen ? resolve(chosen) : envPaths("phylolab", { suffix: "" }).data;
}

/** The private Python environment, which JupyterLab and sweeps share. */
export function environmentFolder(): string {
  return join(homeFolder(), "python-environment");
}

/** The interpreter of a virtual environment. */
export function pythonIn(environment: string): string {
  return process.platform === "win32"
    ? join(environment, "Scripts", "python.exe")
    : join(environment, "bin", "python");
}

/** Where phylolab keeps what it can fetch again. */
export function cacheFolder(): string {
  const chosen = process.env.PHYLOLAB_HOME;
  return chosen ? resolve(chosen, "cache") : envPaths("phylolab", { suffix: "" }).cache;
}
