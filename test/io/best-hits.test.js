import { mkdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readBestHits, readColoredDigraph, writeColoredDigraph } from "../../lib/io/index.js";
import { coloredDigraph } from "../../lib/model/index.js";
import { seededRandom } from "../../lib/random/index.js";
import { readSource } from "../../lib/io/text/window.js";
import { scratchFolder, thrownBy } from "../support/scratch.js";

const file = scratchFolder();
const species = (gene) => gene[0];
const row = (query, subject, score, evalue = "1e-20") =>
  [query, subject, "90.0", 100, 1, 0, 1, 100, 1, 100, evalue, score].join("\t");
const table = (rows) => `${rows.map((cells) => row(...cells)).join("\n")}\n`;
const arcsOf = (graph) =>
  graph
    .toJSON()
    .arcs.map((arc) => arc.join(">"))
    .sort();
const read = (text, options) =>
  arcsOf(readBestHits(file("hits.tsv", text), { species, ...options }));

describe("readBestHits", () => {
  const hits = table([
    ["a1", "a1", 500],
    ["a1", "b1", " 99.5"],
    ["a1", "b2", 110, "0.01"],
    ["b1", "a1", 50],
    ["a1", "b3", "1.1e+02", "0.01"],
    ["a1", "c1", 20],
    ["a1", "b4", 99],
  ]);
  const best = ["a1>b2", "a1>b3", "a1>c1", "b1>a1"];

  test("keeps the best hits in each other species, with ties, a tolerance and a cut-off", () => {
    expect(read(hits)).toEqual(best);
    expect(read(hits, { tolerance: 0.1 })).toEqual([...best, "a1>b1", "a1>b4"].sort());
    expect(read(hits, { maxEvalue: 1e-5 })).toEqual(["a1>b1", "a1>c1", "b1>a1"]);
  });

  test.each([0, 0.05])(
    "agrees with the definition on shuffled rows in two files, at tolerance %d",
    (tolerance) => {
      const random = seededRandom(1);
      const pick = (bound) => Math.floor(random() * bound);
      const gene = () => "abc"[pick(3)] + pick(60);
      const rows = Array.from({ length: 60_000 }, () => [gene(), gene(), 1 + pick(37)]);
      const top = new Map();
      for (const [a, b, score] of rows) top.set(a + b[0], Math.max(top.get(a + b[0]) ?? 0, score));
      const kept = rows.filter(
        ([a, b, score]) => a[0] !== b[0] && score >= (1 - tolerance) * top.get(a + b[0]),
      );
      const paths = [
        file("one.gz", gzipSync(table(rows.slice(0, 999)))),
        file("two", table(rows.slice(999)).replaceAll("\n", "\r\n")),
      ];
      expect(arcsOf(readBestHits(paths, { species, tolerance }))).toEqual(
        [...new Set(kept.map(([a, b]) => `${a}>${b}`))].sort(),
      );
    },
  );

  test.each([
    ["commas", hits.replaceAll("\t", ",")],
    ["semicolons and decimal commas", hits.replaceAll("\t", ";").replaceAll(".", ",")],
    ["quotes", hits.replace(/[^\t\n]+/g, '"$&"')],
    ["spaces", hits.replaceAll("\t", "  ")],
    ["old Macintosh line ends", hits.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${hits}`, "utf16le")],
    ["further columns", hits.replaceAll("\n", "\t300\tsome title\n")],
  ])("reads a table with %s", (_, text) => expect(read(text)).toEqual(best));

  test("finds the columns from format 7's comments, a header or the option", () => {
    const rows = "7\tb1\ta1\n9\tb2\ta1\n";
    const comments =
      "# BLASTP 2.14.0+\n# Query: a1\n# Fields: bit score, subject acc.ver, query acc.ver\n# 2 hits found\n";
    expect(read(comments + rows + comments + rows)).toEqual(["a1>b2"]);
    expect(read(`bits\ttarget\tquery\n${rows}`)).toEqual(["a1>b2"]);
    expect(read(rows, { columns: "6 bitscore sseqid qseqid" })).toEqual(["a1>b2"]);
    expect(() => read(rows)).toThrow(/columns option/);
    expect(() => read(rows, { columns: "bits,target,query", maxEvalue: 1 })).toThrow(/no e-value/);
  });

  test.each([
    ["a1\tb1\t90", /Expected 12 columns, but this row has 3/],
    [row("a1", "b1", "high"), /Column 12 \(bitscore\) must be a number, not "high"/],
    [row("a1", "b1", 5, "NA"), /evalue/],
    [row("a1", "b1", "1,234"), /decimals or thousands/],
    [row("", "b1", 5), /needs a query/],
    [row("a1", "b1", 5) + row("a1", "b2", 5), /this row has 23/],
  ])("names the line of the malformed row %j", (bad, reason) => {
    expect(thrownBy(() => read(`${hits}\n${bad}\n`))).toMatchObject({
      name: "ParseError",
      line: 9,
      reason: expect.stringMatching(reason),
    });
  });

  test("takes the species from a table, and names a gene that has none", () => {
    const genes = ["a1", "b1", "b2", "b3", "b4", "c1"];
    const withHeader = `Species;Gene\n${genes.map((gene) => `${gene[0]} sp.;${gene}\n`).join("")}`;
    expect(read(hits, { species: file("species.csv", withHeader) })).toEqual(best);
    const lacking = file("species.tsv", "a1\tA\nb1\tB\n");
    expect(thrownBy(() => read(hits, { species: lacking }))).toMatchObject({
      code: "BAD_COLOR",
      line: 3,
    });
    expect(() => read(hits, { species: file("twice.tsv", "a1\tA\na1\tB\n") })).toThrow(/line 2/);
    expect(() => read(hits, { species: undefined })).toThrow(/species must be/);
  });

  test("reads an OrthoFinder folder, without the species that are commented out", () => {
    mkdirSync(file("run/WorkingDirectory"), { recursive: true });
    const put = (name, text) => file(`run/WorkingDirectory/${name}`, text);
    put("SpeciesIDs.txt", "0: mouse.faa\n1: rat.fasta\n#2: vole.fa\n");
    put("SequenceIDs.txt", "0_0: Hba alpha\n1_0: Hbb beta\n2_0: Hbc\n");
    put("Blast0_1.txt.gz", gzipSync(table([["0_0", "1_0", 9]])));
    put("Blast0_2.txt", table([["0_0", "2_0", 9]]));
    expect(readBestHits(file("run")).toJSON().colors).toEqual({ "0_0": "mouse", "1_0": "rat" });
    expect(arcsOf(readBestHits(file("run"), { geneNames: true }))).toEqual(["Hba>Hbb"]);
    expect(read(table([["Hbb", "Hba", 9]]), { species: file("run") })).toEqual(["Hbb>Hba"]);
    expect(() => readBestHits(file.folder)).toThrow(/no SpeciesIDs/);
  });
});

describe("coloured digraphs in files", () => {
  const labels = [
    "=1+1",
    "'=x",
    'a "b", c;d',
    "# e",
    "__proto__",
    "<é&>",
    "source",
    "alone",
    "007",
  ];
  const graph = coloredDigraph({
    labels,
    colors: labels.map((_, v) => ["-mouse", "Rattus rattus"][v % 2]),
    arcs: { tails: [0, 1, 2, 3, 4, 5, 8, 8], heads: [8, 0, 3, 4, 5, 6, 1, 3] },
  });

  test.each(["g.csv", "g.tsv", "g.graphml", "g.csv.gz"])("%s reads back the same", (name) => {
    for (const original of [graph, coloredDigraph({ colors: {}, arcs: [] })]) {
      writeColoredDigraph(file(name), original);
      expect(readColoredDigraph(file(name))).toEqual(original);
    }
  });

  test("a formula stays text in a spreadsheet", () => {
    writeColoredDigraph(file("g.csv"), graph);
    expect(readSource(file("g.csv")).text.split("\n")[1]).toBe("'=1+1,007,'-mouse,'-mouse");
  });

  test("a table may have a title, other headings, or colours from elsewhere", () => {
    const expected = { colors: { a1: "a", b1: "b" }, arcs: [["a1", "b1"]] };
    const sheet =
      "\ufeffMy hits;;;;\r\n;;;;\r\nQuery species;Query;Score;Subject;Subject species\r\na;a1;3,5;b1;b\r\n";
    expect(readColoredDigraph(file("sheet.csv", sheet)).toJSON()).toEqual(expected);
    expect(readColoredDigraph(file("bare.tsv", "a1\tb1\ta\tb\n")).toJSON()).toEqual(expected);
    expect(readColoredDigraph(file("pairs.txt", "a1 b1\n"), { colors: species }).toJSON()).toEqual(
      expected,
    );
  });

  test.each([
    ["a,b,A,B\nb,a,B\n", 2, "BAD_ROW"],
    ["a,b,A,B\nc,a,C,B\n", 2, "BAD_COLOR"],
    ["from,to\na,b\n", 2, "BAD_COLOR"],
    ['<graphml><graph>\n<node id="a"/></graph></graphml>', 2, "BAD_COLOR"],
  ])("%j is refused with its line", (text, line, code) => {
    expect(thrownBy(() => readColoredDigraph(file("bad", text)))).toMatchObject({ line, code });
  });

  test("an undirected GraphML edge is two arcs, and names come before ids", () => {
    const node = (id, name) =>
      `<node id="${id}"><data key="n">${name}</data><data key="s">${name[0]}</data></node>`;
    const text = `<graphml><key id="n" attr.name="name"/><key id="s" attr.name="Species"/>
      <graph edgedefault="undirected">${node(0, "a1")}${node(1, "b1")}<edge source="0" target="1"/></graph></graphml>`;
    expect(arcsOf(readColoredDigraph(file("g.xml", text)))).toEqual(["a1>b1", "b1>a1"]);
  });
});
