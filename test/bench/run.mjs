// Usage: node test/bench/run.mjs [suite] [part of a case's name]
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";

const loadSuite = (name) => import(`./suites/${name}.mjs`);

async function measure(suite, index) {
  const child = fork(new URL("measure.mjs", import.meta.url), [suite, String(index)]);
  let result = { error: "the process ended without a result" };
  child.on("message", (message) => (result = message));
  await once(child, "close");
  return result;
}

const [onlySuite, onlyCase = ""] = process.argv.slice(2);
const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => file.slice(0, -4));
for (const suite of onlySuite ? [onlySuite] : suites) {
  for (const [index, { name, target }] of (await loadSuite(suite)).cases.entries()) {
    if (!name.includes(onlyCase)) continue;
    console.log(name, JSON.stringify({ target, ...(await measure(suite, index)) }));
  }
}
