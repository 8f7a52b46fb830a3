import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseTree, readNetwork, readTrees, writeTrees } from "../../lib/io/index.js";
import { buildNetwork } from "../../lib/model/coerce.js";
import { randomBelow, seededRandom } from "../../lib/random/generator.js";
import { randomTree } from "../../lib/random/index.js";
import { scratchFolder } from "../support/scratch.js";

const file = scratchFolder();
const PIECES = [
  "a",
  "Z",
  "7",
  "0.5",
  "_",
  " ",
  "'",
  '"',
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  ",",
  ";",
  ":",
  "#H1",
  "=",
  "&",
  "<",
  "/",
  "é",
  "銀",
  "\t",
  "__proto__",
];

function awkwardNetwork(random, extraArcs) {
  const pick = (items) => items[randomBelow(random, items.length)];
  const text = () =>
    Array.from({ length: 1 + randomBelow(random, 3) }, () => pick(PIECES))
      .join("")
      .trim() || "x";
  const size = 1 + randomBelow(random, 12);
  const heads = Array.from({ length: size - 1 }, (_, arc) => arc + 1);
  for (let i = 0; i < extraArcs && size > 1; i++) heads.push(pick(heads));
  const tails = heads.map((head) => randomBelow(random, head));
  const numbers = () => heads.map(() => pick([NaN, NaN, 0, 3, -1e-7, random(), 100 * random()]));
  const vertices = Array.from({ length: size }, (_, v) => v);
  return buildNetwork({
    labels: vertices.map((v) => (tails.includes(v) && random() < 0.6 ? "" : text())),
    tails,
    heads,
    lengths: numbers(),
    supports: numbers(),
    inheritance: extraArcs > 0 ? numbers() : undefined,
    annotations: vertices.map(() =>
      random() < 0.3 ? { [text()]: text(), [text()]: `{${text()}}` } : undefined,
    ),
    rootLength: pick([undefined, 2.5]),
    rooted: random() < 0.5,
  });
}

function contents(network) {
  const { labels, childStart, children, lengths, supports, inheritance, rootLength, rooted } =
    network;
  const annotations = labels.map((_, v) => Object.entries(network.annotations?.[v] ?? {}).sort());
  return {
    labels,
    childStart,
    children,
    lengths,
    supports,
    inheritance,
    annotations,
    rootLength,
    rooted,
  };
}

test.each([
  ["newick", 0],
  ["extended-newick", 3],
  ["nexus", 0],
  ["nexus", 3],
  ["phyloxml", 0],
])("what is written as %s with %i extra arcs reads back the same", (format, extraArcs) => {
  const random = seededRandom(format + extraArcs);
  for (let i = 0; i < 200; i++) {
    const network = awkwardNetwork(random, extraArcs);
    const path = file(i % 10 ? "round" : "round.gz");
    writeTrees(path, network, { format });
    expect(contents(readNetwork(path)), network.toNewick()).toEqual(contents(network));
  }
});

test("the file's name chooses the format, and Nexus keeps the trees' names", () => {
  writeTrees(file("t.nex"), [parseTree("#NEXUS begin trees; tree 'run 1' = (a,b);"), "(b,c);"]);
  expect(readFileSync(file("t.nex"), "utf8")).toMatch(/^#NEXUS/);
  expect(readTrees(file("t.nex")).map(({ name }) => name)).toEqual(["run 1", "tree2"]);
});

test("a failed write leaves the earlier file as it was", () => {
  const path = file("kept.xml", "earlier");
  expect(() => writeTrees(path, ["(a,b);", "((a,(b)#H1),(#H1,c));"])).toThrow(
    /item 2 must be a tree/,
  );
  expect(readFileSync(path, "utf8")).toBe("earlier");
  expect(readdirSync(file.folder).filter((name) => name.endsWith(".part"))).toEqual([]);
});

test("a caterpillar of a million leaves is written, read and restricted", () => {
  const tree = randomTree({ leaves: 1_000_000, model: "caterpillar", seed: 1 });
  writeTrees(file("deep.nwk"), tree);
  const [back] = readTrees(file("deep.nwk"));
  expect(back.leafCount).toBe(1_000_000);
  expect(back.restrict(back.leafLabels.slice(0, 200_000)).vertexCount).toBe(399_999);
});

test("a deep tree passes through phyloXML and is rerooted", () => {
  const tree = randomTree({ leaves: 20_000, model: "caterpillar", seed: 1 });
  writeTrees(file("deep.xml"), tree);
  const outgroup = tree.leafLabels[10_000];
  expect(readTrees(file("deep.xml"), { outgroup })[0].sameTopology(tree.reroot(outgroup))).toBe(
    true,
  );
});
