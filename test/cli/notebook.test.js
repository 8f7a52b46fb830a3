import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OutputCollector } from "../../kernel/cli/client/outputs.js";
import { readNotebook } from "../../kernel/cli/notebook/file.js";
import { setParameters } from "../../kernel/cli/notebook/parameters.js";
import { notebookOf } from "../support/notebook.js";
import { scratch } from "./support.js";

test.each([
  ["const x = 1; // one", "2.5", "const x = 2.5 as number; // one"],
  ['const x: "a" | "b" = "a"', "b", 'const x: "a" | "b" = "b"'],
  ['const x = "a" as Scale', "b", 'const x = "b" as Scale'],
  ["let x: number, y = x", "3", "let x: number = 3, y = x"],
  ["export const x = [\n1,\n];", "[2, 3]", "export const x = [2, 3];"],
  ["var x = ''", '"; exit() //$&', 'var x = "\\"; exit() //$&" as string'],
  ["const x = ''", "007", 'const x = "007" as string'],
  ["const x = {}", '{"__proto__": 1}', 'const x = {["__proto__"]: 1}'],
  ["{ const x = 0 }\nconst x = 1", "null", "{ const x = 0 }\nconst x = null"],
])("in %j, setting x to %j gives %j", (source, value, expected) => {
  const notebook = notebookOf([{ source, metadata: { tags: ["parameters"] } }, "const x = 0"]);
  setParameters(notebook, new Map([["x", value]]));
  expect(notebook.cells.map((cell) => cell.source)).toEqual([expected, "const x = 0"]);
});

test("a parameter is an error where no cell is tagged", () => {
  expect(() => setParameters(notebookOf(["const x = 1"]), new Map([["x", "2"]]))).toThrow(/tagged/);
});

test.each(["utf8", "utf16le"])("a notebook in %s with a byte-order mark is read", (encoding) => {
  const file = join(scratch(), "old.ipynb");
  const cells = [undefined, "cell-1", "cell-1"].map((id) => ({ id, source: ["é\n", "b"] }));
  writeFileSync(file, `\ufeff${JSON.stringify(notebookOf(cells))}`, encoding);
  expect(readNotebook(file).cells).toMatchObject(
    ["cell-2", "cell-1", "cell-3"].map((id) => ({ id, source: "é\nb" })),
  );
});

function collect(...broadcasts) {
  const collector = new OutputCollector();
  const areas = { a: collector.watch("a"), b: collector.watch("b") };
  for (const [msg_id, msg_type, content] of broadcasts) {
    collector.receive({ header: { msg_type }, parent: { msg_id }, content });
  }
  return areas;
}
const stream = (name, text) => ["a", "stream", { name, text }];
const shown = (text) => ({ data: { "text/plain": text }, transient: { display_id: "bar" } });

test("only neighbouring pieces of one stream are joined", () => {
  const pieces = ["stdout", "stdout", "stderr", "stdout"].map((name, at) => stream(name, `${at}`));
  expect(collect(...pieces).a.map((output) => output.text)).toEqual(["01", "2", "3"]);
});

test("a later cell's update replaces a display, and its id is not saved", () => {
  expect(
    collect(["a", "display_data", shown("0")], ["b", "update_display_data", shown("1")]),
  ).toEqual({
    a: [{ output_type: "display_data", data: { "text/plain": "1" }, metadata: {} }],
    b: [],
  });
});

test("clear_output clears at once, or with wait when the next output comes", () => {
  const [old, next] = [stream("stdout", "old"), stream("stdout", "new")];
  const clear = (wait) => ["a", "clear_output", { wait }];
  expect(collect(old, clear(false)).a).toEqual([]);
  expect(collect(old, clear(true)).a).toMatchObject([{ text: "old" }]);
  expect(collect(old, clear(true), next, next).a).toMatchObject([{ text: "newnew" }]);
});
