import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { parseTree } from "../../lib/io/index.js";
import { summarize } from "../../lib/sweep/summarize.js";
import { writeRows } from "../../lib/sweep/write-rows.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();

test("a summary leaves timeouts and errors out of its statistics, and counts them", () => {
  const rows = [
    ...[4, 1, 2, 9].map((seconds) => ({ n: 1, seconds, status: "ok", yes: seconds > 1 })),
    { n: "1", seconds: 60, status: "timeout" },
    { n: 1, seconds: 0, status: "error" },
  ];
  const sd = Math.sqrt(38 / 3);
  expect(summarize(rows, { by: "n" })).toEqual([
    { n: 1, count: 4, timeouts: 0, errors: 1, mean: 4, sd, min: 1, median: 3, max: 9 },
    { n: "1", count: 0, timeouts: 1, errors: 0 },
  ]);
  expect(summarize(rows, { of: ["seconds", "yes"] })).toMatchObject([
    { column: "seconds", mean: 4 },
    { column: "yes", mean: 0.75 },
  ]);
  expect(() => summarize(rows, { of: "second" })).toThrow('Did you mean "seconds"');
  expect(() => summarize(rows, { of: "status" })).toThrow("no number");
});

test.each([
  ["csv", ","],
  ["tsv", "\t"],
])("in %s, text stays text and numbers stay numbers", (format, delimiter) => {
  const texts = ["=1+1", "+1", "-a", "@x", " =1", "\t1"];
  const rows = [
    ...texts.map((text) => ({ "=name": text, n: -1.5 })),
    { "=name": 'a,"b"\nc;=1', constructor: 2n ** 70n, tree: parseTree("(a,b);"), list: [1, 2] },
  ];
  const path = file(`rows.${format}`);
  writeRows(path, rows);
  expect(parse(readFileSync(path), { delimiter })).toEqual([
    ["'=name", "n", "constructor", "tree", "list"],
    ...texts.map((text) => [`'${text}`, "-1.5", "", "", ""]),
    ['a,"b"\nc;=1', "", String(2n ** 70n), "(a,b);", "[1,2]"],
  ]);
});

test("JSON holds every value", () => {
  const row = { text: "=1", small: 3n, big: 2n ** 70n, far: Infinity, tree: parseTree("(a,b);") };
  writeRows(file("rows.txt"), [row], { format: "json" });
  expect(JSON.parse(readFileSync(file("rows.txt"), "utf8"))).toEqual([
    { text: "=1", small: 3, big: String(2n ** 70n), far: "Infinity", tree: "(a,b);" },
  ]);
  expect(() => writeRows(file("rows.txt"), [row])).toThrow("format");
  expect(() => writeRows(file("rows.csv"), Promise.resolve([]))).toThrow("await");
});
