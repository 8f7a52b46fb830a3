import { expect, test } from "vitest";
import { displayGraph, draw, treeContainment, treeDecomposition } from "../../../lib/index.ts";
import { textsOf } from "../../draw/support.js";

const [network, tree] = ["((e,(f)d#H1)b,(#H1,g)c)a;", "(g,(e,f)h)i;"];
const graph = displayGraph(network, tree);
const result = treeContainment(network, tree, { method: "twitch", keepSignatures: true });
const rowsOf = (value) => textsOf(draw(value)).filter((text) => /^\d+ +·/.test(text));

test("a display graph shows the name of every vertex", () => {
  expect(textsOf(draw(graph))).toEqual(expect.arrayContaining([...graph.labels]));
});

test("a decomposition has a row for each bag", () => {
  const decomposition = treeDecomposition(graph);
  expect(rowsOf(decomposition)).toHaveLength(decomposition.bags.length);
});

test("a result shows the signatures kept in each bag", () => {
  const counts = [];
  for (const row of rowsOf(result)) counts[parseInt(row)] = Number(/(\d+) signature/.exec(row)[1]);
  expect(counts).toEqual(result.stats.bags.map(({ kept }) => kept));
});

test("bags that a run did not reach have no count", () => {
  const { stats } = treeContainment(network, "(f,(e,g));", { method: "pitch" });
  const rows = rowsOf(stats);
  expect(rows).toHaveLength(stats.decomposition.bags.length);
  expect(rows.filter((row) => row.includes("signature"))).toHaveLength(stats.bags.length);
  expect(stats.bags.length).toBeLessThan(rows.length);
});

test("every signature can be drawn, with its present vertices in the title", () => {
  for (const { signatures, vertices } of result.stats.bags) {
    for (const signature of signatures) {
      const named = /\{(.*)\}/.exec(textsOf(draw(signature)).join(" "))?.[1].split(/,\s+/) ?? [];
      expect(named.sort()).toEqual(vertices.map((v) => graph.labels[v]).sort());
    }
  }
});
