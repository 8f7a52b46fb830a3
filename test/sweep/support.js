import { existsSync, readFileSync } from "node:fs";

export const library = new URL("../../dist/lib/index.js", import.meta.url).href;

/** Rows without their timings. */
export const untimed = (rows) => rows.map((row) => ({ ...row, seconds: 0 }));

/** The whole lines of a file that may not exist yet. */
export const linesOf = (file) =>
  existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [];

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  // A container may have no process that collects orphans.
  const status = `/proc/${pid}/status`;
  return !existsSync(status) || !/State:\s+Z/.test(readFileSync(status, "utf8"));
}

export const PATIENT = { timeout: 60_000, interval: 25 };
