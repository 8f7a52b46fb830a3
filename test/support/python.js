import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The Python environment that `npm test` makes from test/requirements.txt. */
export const testEnvironment = fileURLToPath(
  new URL("../../node_modules/.cache/phylolab-test-python", import.meta.url),
);

export const python = join(
  testEnvironment,
  process.platform === "win32" ? "Scripts/python.exe" : "bin/python",
);
