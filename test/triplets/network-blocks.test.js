import { describe, expect, it } from "vitest";
import { seededRandom } from "../../lib/random/index.js";
import { networkBlocks } from "../../lib/triplets/index.js";
import { irregularNetwork } from "./irregular-network.js";

/** Two arcs are in one block if the removal of no vertex separates them. */
function referenceBlocks({ vertexCount, tails, children }) {
  const sides = Array.from(tails, () => []);
  for (let removed = 0; removed < vertexCount; removed++) {
    let part = Array.from({ length: vertexCount }, (_, v) => v);
    tails.forEach((tail, arc) => {
      if (tail === removed || children[arc] === removed) return;
      part = part.map((p) => (p === part[tail] ? part[children[arc]] : p));
    });
    tails.forEach((tail, arc) => sides[arc].push(part[tail === removed ? children[arc] : tail]));
  }
  const blocks = new Map();
  sides.forEach((side, arc) => {
    blocks.set(`${side}`, [...(blocks.get(`${side}`) ?? []), tails[arc], children[arc]]);
  });
  return [...blocks.values()].map((ends) => ({
    vertices: [...new Set(ends)].sort((u, v) => u - v),
    arcCount: ends.length / 2,
  }));
}

describe("networkBlocks", () => {
  it("tells a cycle, a bridge and the leaf blocks apart", () => {
    const blocks = networkBlocks("((a,((b,c))#H1),(#H1,d));");
    expect(blocks.filter((block) => block.isLeafBlock)).toHaveLength(4);
    expect(blocks.filter((block) => !block.isLeafBlock)).toMatchObject([
      { root: 0, arcCount: 4, reticulationCount: 1, parent: -1 },
      { arcCount: 1, reticulationCount: 0, parent: 0 },
    ]);
  });

  it("finds none in a single leaf", () => {
    expect(networkBlocks("a;")).toEqual([]);
  });

  it("finds the biconnected components, each after the one it hangs from", () => {
    const random = seededRandom(1);
    for (let round = 0; round < 100; round++) {
      const network = irregularNetwork(2 + (round % 9), round % 7, random);
      const blocks = networkBlocks(network);
      expect(blocks).toMatchObject(referenceBlocks(network));
      expect(Math.max(...blocks.map((block) => block.reticulationCount))).toBe(network.level);
      blocks.forEach(({ root, parent }, index) => {
        expect(parent).toBeLessThan(index);
        expect(parent < 0 ? [0] : blocks[parent].vertices.slice(1)).toContain(root);
      });
    }
  });
});
