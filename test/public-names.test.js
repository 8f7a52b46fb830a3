import { readFileSync } from "node:fs";
import * as library from "phylolab";
import { expect, test } from "vitest";

test("the package exports the listed names: none is lost, and none is added by accident", () => {
  const listed = readFileSync(new URL("fixtures/public-names.txt", import.meta.url), "utf8");
  expect(Object.keys(library).sort()).toEqual(listed.trim().split(/\s+/));
});
