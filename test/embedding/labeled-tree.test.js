import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseLabeledTree, parseTree } from "../../lib/io/index.js";
import { readLabeledTree, readLabeledTrees } from "../../lib/io/index.js";
import { LabeledTree, labeledTree } from "../../lib/model/index.js";
import { randomLabeledTree } from "../../lib/random/index.js";
import { scratchFolder, thrownBy } from "../support/scratch.js";

const file = scratchFolder();
const plain = ({ labels, edges }) => ({ labels, edges });
const ACID = {
  labels: ["C", "O", "O"],
  edges: [
    [0, 1, "double"],
    [0, 2, "single"],
  ],
};

const GRAPHML = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="element" attr.type="string"><default>O</default></key>
  <key id="d1" for="edge" attr.name="bond" attr.type="string"/>
  <key id="d2" for="edge" attr.name="weight" attr.type="double"/>
  <graph id="acid" edgedefault="directed">
    <edge source="c" target="o1"><data key="d1">double</data><data key="d2">1.2</data></edge>
    <node id="o1"/>
    <node id="c"><data key="d0">C</data></node>
    <node id="o2"/>
    <edge source="c" target="o2"><data key="d1">single</data></edge>
  </graph>
</graphml>`;

const GML = `Creator "a program" # a comment
graph [
  name "acid"
  node [ id 7 label "C" graphics [ x 1.5 label "no" ] ]
  node [ id 8 label "O" ]
  node [ id 9 label "&#79;" ]
  edge [ source 7 target 8 label "double" ]
  edge [ source 7 target 9 label "single" ]
]`;

const TABLE = "source,target,label,source_label,target_label\n1,2,double,C,O\n1,3,single,C,O\n";

describe("labeledTree", () => {
  test("takes labels and edges, a list of edges, a tree or Newick text", () => {
    expect(plain(labeledTree(ACID))).toEqual(ACID);
    const cherry = {
      labels: ["r", "a", "b"],
      edges: [
        [0, 1],
        [0, 2],
      ],
    };
    for (const input of [
      "(a,b)r;",
      parseTree("(a,b)r;"),
      [
        ["r", "a"],
        ["r", "b"],
      ],
    ]) {
      expect(plain(labeledTree(input))).toEqual(cherry);
    }
    expect(labeledTree("(O,O)C;").labels).toEqual(["C", "O", "O"]);
    expect(labeledTree("((a,b)95,c);").labels).toEqual(["", "", "a", "b", "c"]);
  });

  test("comes back from structuredClone and from JSON", () => {
    const tree = parseLabeledTree(GML);
    expect(new LabeledTree(structuredClone(tree))).toStrictEqual(tree);
    expect(labeledTree(structuredClone(tree))).toStrictEqual(tree);
    expect(plain(labeledTree(JSON.parse(JSON.stringify(tree))))).toEqual(ACID);
  });

  test.each([
    [
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
      /cycle 2 \("c"\) – 1 \("b"\) – 0 \("a"\) – 2/,
    ],
    [
      [
        [0, 1],
        [1, 0],
      ],
      /given twice/,
    ],
    [[[1, 1]], /cycle 1 \("b"\) – 1/],
    [[[0, 1]], /2 parts, and no path leads from 0 \("a"\) to 2 \("c"\)/],
    [[[0, 3]], /3 as an end of edge 0/],
    [[[0, "1"]], /"1" as an end of edge 0/],
    [[[0]], /must be \[u, v\]/],
    [undefined, /needs edges/],
  ])("refuses the edges %j", (edges, message) => {
    expect(() => labeledTree({ labels: ["a", "b", "c"], edges })).toThrow(message);
  });
});

test("a random labelled tree is a tree, keeps to its degree, and repeats with its seed", () => {
  const options = { vertices: 500, maxDegree: 3, edgeLabels: ["x", "y"], seed: 4 };
  const tree = randomLabeledTree(options);
  expect(labeledTree(tree.toJSON())).toEqual(randomLabeledTree(options));
  const degrees = tree.labels.map(() => 0);
  for (const end of [...tree.tails, ...tree.heads]) degrees[end]++;
  expect(Math.max(...degrees)).toBe(3);
  expect(new Set(tree.edgeLabels)).toEqual(new Set(["x", "y"]));
});

describe("the readers", () => {
  test.each([
    ["GraphML", GRAPHML],
    ["GML", GML],
    ["an edge list", TABLE],
    ["a table of vertices", "node;parent;label;edge label\n1;;C\n2;1;O;double\n3;1;O;single"],
  ])("read %s, gzipped or in UTF-16 too", (_, text) => {
    expect(plain(parseLabeledTree(text))).toEqual(ACID);
    for (const bytes of [gzipSync(text), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      expect(plain(readLabeledTree(file("tree", bytes)))).toEqual(ACID);
    }
  });

  test("read edge lists without a header, NetworkX's among them", () => {
    const expected = {
      labels: ["a", "b", "c"],
      edges: [
        [0, 1, "x y"],
        [1, 2],
      ],
    };
    expect(plain(parseLabeledTree('a b "x y"\nb c'))).toEqual(expected);
    const withData = "a b {'label': 'x y', 'weight': 2}\nb c {}";
    expect(plain(parseLabeledTree(withData))).toEqual(expected);
    const { labels } = parseLabeledTree("C1 C2\nC2 O1", { vertexLabel: ({ id }) => id[0] });
    expect(labels).toEqual(["C", "C", "O"]);
  });

  test("read every graph or Newick tree of a file", () => {
    const names = readLabeledTrees(file("two.gml", `${GML}\n${GML}`)).map(({ name }) => name);
    expect(names).toEqual(["acid", "acid"]);
    const trees = readLabeledTrees(file("two.nwk", "(O,O)C;\n((a,b)16,c)6;"), {
      innerLabels: "names",
    });
    expect(trees.map(({ labels }) => labels.join(" "))).toEqual(["C O O", "6 16 a b c"]);
  });

  test("take the root and the labels that are asked for", () => {
    const tree = parseLabeledTree(GRAPHML, { root: "o2", vertexLabel: "id", edgeLabel: "weight" });
    expect(plain(tree)).toEqual({
      labels: ["o2", "o1", "c"],
      edges: [
        [2, 1, "1.2"],
        [2, 0],
      ],
    });
    expect(() => parseLabeledTree(GRAPHML, { vertexLabel: "elemnt" })).toThrow(/mean "element"/);
    expect(() => parseLabeledTree(GRAPHML, { root: "z" })).toThrow(/no node has the id "z"/);
    expect(() => parseLabeledTree("graph [ node [ id 1 p 1 q 2 ] ]")).toThrow(/"p", "q"/);
  });

  test.each([
    ["CYCLE", 3, "a b\nb c\nc a"],
    ["DISCONNECTED", 2, "a b\nc d\nd e"],
    ["CONFLICTING_LABELS", 3, TABLE.replace("single,C", "single,N")],
    ["WRONG_FORMAT", 1, "a b c d"],
    ["CYCLE", 11, GRAPHML.replace('"c" target="o2"', '"c" target="o1"')],
    ["UNKNOWN_VERTEX", 11, GRAPHML.replace('target="o2"', 'target="o3"')],
    ["DUPLICATE_ID", 10, GRAPHML.replace('id="o2"', 'id="o1"')],
    ["BAD_XML", 12, GRAPHML.slice(0, -11)],
    ["DISCONNECTED", 6, GML.replace("edge [ source 7 target 9", "other [")],
    ["BAD_GML", 2, GML.slice(0, -1)],
    ["UNCLOSED_QUOTE", 8, GML.replace('single"', "single")],
  ])("report %s on line %i", (code, line, text) => {
    expect(thrownBy(() => parseLabeledTree(text))).toMatchObject({
      name: "ParseError",
      code,
      line,
    });
  });
});

describe("reroot", () => {
  test("swaps the new root with vertex 0, and keeps the edges' labels and the file's names", () => {
    const tree = parseLabeledTree("source,target,label\na,b,double\na,c,single");
    const rerooted = tree.reroot(2);
    expect(plain(rerooted)).toEqual({
      labels: ["c", "b", "a"],
      edges: [
        [2, 1, "double"],
        [2, 0, "single"],
      ],
    });
    expect(rerooted.ids).toEqual(["c", "b", "a"]);
    expect(rerooted.reroot(2)).toEqual(tree);
    expect(tree.reroot(0)).toEqual(tree);
  });

  test.for([-1, 3, 0.5, "O", undefined])("refuses %s, which is no vertex", (vertex) => {
    expect(() => labeledTree(ACID).reroot(vertex)).toThrow(/reroot.*vertex/);
  });
});
