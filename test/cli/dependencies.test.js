import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "./support.js";

/** A project that locks one package at version 2, and an npm that only says it was called. */
function project({ installed, record = installed, linked = false }) {
  const cwd = scratch();
  const lock = (version) => ({ "": {}, "node_modules/one": { version } });
  const write = (file, packages) => fs.writeFileSync(join(cwd, file), JSON.stringify({ packages }));
  write("package-lock.json", { ...lock("2"), "node_modules/other-system": { optional: true } });
  if (linked) fs.symlinkSync(scratch(), join(cwd, "node_modules"));
  fs.mkdirSync(join(cwd, "node_modules/one"), { recursive: true });
  if (installed) write("node_modules/one/package.json");
  if (record) write("node_modules/.package-lock.json", lock(record));
  fs.writeFileSync(join(cwd, "npm"), '#!/bin/sh\necho "called $1"\n', { mode: 0o755 });
  const script = resolve("scripts/ensure-dependencies.mjs");
  return spawnSync(process.execPath, [script], { cwd, env: { PATH: cwd }, encoding: "utf8" });
}

describe.skipIf(process.platform === "win32")("the npm dependencies", () => {
  test.each([
    ["are left alone when complete", { installed: "2" }, false],
    ["are installed again when outdated", { installed: "1" }, true],
    ["are installed again when npm did not finish", { installed: "2", record: "" }, true],
    ["are installed again when a package is gone", { record: "2" }, true],
    ["are never installed through a link", { installed: "1", linked: true }, false],
  ])("%s", (_, state, installs) => {
    const { status, stderr } = project(state);
    expect([status, stderr.includes("called ci")]).toEqual([0, installs]);
  });
});
