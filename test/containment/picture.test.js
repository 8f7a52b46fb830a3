import { expect, test } from "vitest";
import { treeContainment } from "../../lib/containment/index.js";
import { draw } from "../../lib/draw/index.js";
import { skeletonOf } from "../../lib/draw/layout/skeleton.js";
import { readJsonLines } from "../support/cases.js";

const NETWORK = "(((a,(b)#H1:::0.9),(#H1:::0.1,c)),d);";

test("A yes lights up the embedding, along the parents that it keeps.", async () => {
  const result = treeContainment(NETWORK, "(a,(b,c));");
  const figure = draw(result);
  const { left, links, title } = figure.picture.view;
  const [{ reticulation, arc }] = result.embedding.switching;
  expect(title).toBe("The network displays the tree on 3 of its leaves");
  expect(left.arcStyles.at(-1).ids).toEqual(result.embedding.paths.flat());
  expect(skeletonOf(left).mainArc[reticulation]).toBe(arc);
  expect(links).toHaveLength(3);
  expect(await figure.toSvg()).toContain("Embedded tree");
});

test("A no marks the conflicting leaves on both sides.", async () => {
  const figure = draw(treeContainment(NETWORK, "(((a,c),b),d);"));
  const { left, right } = figure.picture.view;
  for (const { vertexStyles, labels } of [left, right]) {
    expect(vertexStyles[0].ids.map((v) => labels[v]).sort()).toEqual(["a", "b", "c"]);
  }
  expect((await figure.toMimeBundle())["text/plain"]).toContain("conflict on 3 leaves");
});

test("A no whose conflict is costly to find says how to find it.", () => {
  const dense = readJsonLines(new URL("../bench/inputs/containment-dense.jsonl", import.meta.url));
  const { network, tree } = dense.find(({ id }) => id.endsWith("r800-no"));
  expect(draw(treeContainment(network, tree)).picture.text).toContain("call conflictingLeaves");
});

test("A tree of one leaf has a picture.", async () => {
  expect(await draw(treeContainment("a;", "a;")).toSvg()).toContain("displays the tree");
});
