import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A folder that goes when the test file ends. Call the result to write a file there. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "phylolab test "));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const file = (name, contents) => {
    const path = join(folder, name);
    if (contents !== undefined) writeFileSync(path, contents);
    return path;
  };
  return Object.assign(file, { folder });
}

/** What `work` throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error, but there was none");
}
