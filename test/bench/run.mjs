// npm run bench [-- SUITE [PART OF A CASE'S NAME]] measures and prints.
// With no arguments it also writes docs/performance.md; with SUITE --write, that suite's section.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { rowOf, writeSection } from "./report.mjs";

async function measure(suite, index) {
  const child = fork(new URL("measure.mjs", import.meta.url), [suite, String(index)]);
  let result = { error: "the process ended without a result" };
  child.on("message", (message) => (result = message));
  await once(child, "close");
  return result;
}

const [onlySuite, onlyCase = ""] = process.argv.slice(2).filter((word) => word !== "--write");
const write = !onlySuite || (process.argv.includes("--write") && !onlyCase);
const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => file.slice(0, -4));
if (onlySuite && !suites.includes(onlySuite)) {
  console.error(`There is no suite "${onlySuite}". The suites are: ${suites.join(", ")}.`);
  process.exit(2);
}
for (const name of onlySuite ? [onlySuite] : suites) {
  const suite = await import(`./suites/${name}.mjs`);
  console.log(`\n${suite.title}`);
  const rows = [];
  for (const [index, sample] of suite.cases.entries()) {
    if (!sample.name.includes(onlyCase)) continue;
    const result = await measure(name, index);
    if (result.error) process.exitCode = 1;
    rows.push(rowOf(sample, result));
    const cpu = result.cpuSeconds === undefined ? [] : [`CPU ${result.cpuSeconds.toFixed(3)} s`];
    console.log([...rows.at(-1).filter(Boolean), ...cpu].join(" | "));
  }
  if (write) await writeSection(suite, rows);
}
