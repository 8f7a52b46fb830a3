// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/.package-lock.json")) {
  console.log("Installing npm dependencies");
  process.exitCode = spawnSync("npm ci", { stdio: "inherit", shell: true }).status ?? 1;
}
