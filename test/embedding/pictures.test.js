import { expect, test } from "vitest";
import { draw } from "../../lib/draw/index.js";
import { FIGURE_MIME_TYPE } from "../../lib/draw/payload.js";
import { commonSubtreeEmbedding } from "../../lib/embedding/index.js";
import { labeledTree } from "../../lib/model/index.js";
import { randomLabeledTree } from "../../lib/random/index.js";

test("a labelled tree shows the label of every vertex and edge", async () => {
  const { labels, edges } = randomLabeledTree({ vertices: 60, seed: 3 });
  const tree = labeledTree({
    labels: labels.map((_, v) => `vertex ${v}`),
    edges: edges.map(([u, v]) => [u, v, `edge ${v}`]),
  });
  const svg = await draw(tree).toSvg();
  for (const label of [...tree.labels, ...tree.edgeLabels]) {
    expect(svg).toContain(`${label}</text>`);
  }
});

test("labels that are not text are written as JSON, and markup stays text", async () => {
  const svg = await draw(labeledTree([[[6, 8], "<b>", 0]])).toSvg();
  expect(svg).toContain("[6,8]</text>");
  expect(svg).toContain(">0</text>");
  expect(svg).not.toContain("<b>");
});

test.each([true, false])(
  "an embedding is joined and its skips marked (rooted: %s)",
  async (rooted) => {
    const result = commonSubtreeEmbedding("((a,b)x,c)r;", "(e,c,((b,a)x)s)r;", { rooted });
    const { view } = (await draw(result).toMimeBundle())[FIGURE_MIME_TYPE];
    const { left, right, links } = view;
    const joined = links.map((link) => left.labels[link.left] + right.labels[link.right]);
    expect(joined.sort()).toEqual(["aa", "bb", "cc", "rr", "xx"]);
    const skipped = right.vertexStyles.find(({ note }) => note === "Skipped").ids;
    expect(skipped.map((v) => right.labels[v])).toEqual(["s"]);
    expect(right.arcStyles.at(-1).ids).toHaveLength(5);
  },
);

test("an empty embedding has a picture", async () => {
  expect(await draw(commonSubtreeEmbedding("(a,b)c;", "d;")).toSvg()).toContain("0 pairs mapped");
});
