import { describe, expect, it } from "vitest";
import { Tree } from "../../lib/model/index.js";
import { randomNetwork, seededRandom } from "../../lib/random/index.js";

const arcsOf = ({ tails, children }) =>
  Array.from(tails, (tail, arc) => `${tail}>${children[arc]}`);
const shapeOf = (network, v = 0) =>
  network.labels[v] ||
  `(${network
    .childrenOf(v)
    .map((child) => shapeOf(network, child))
    .sort()})`;

function frequencies(draws, draw) {
  const counts = new Map();
  for (let i = 0; i < draws; i++) {
    const value = draw(i);
    if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const total = [...counts.values()].reduce((sum, count) => sum + count);
  return [...counts.values()].map((count) => count / total);
}

describe("randomNetwork", () => {
  it("gives the same network for the same seed", () => {
    const make = (seed) =>
      `${randomNetwork({ leaves: 30, contraction: 0.3, extraEdges: 9, seed })}`;
    expect(make(1)).toBe(make(1));
    expect(make(1)).not.toBe(make(2));
  });

  it("is a binary tree by default, and a star when every edge is contracted", () => {
    const tree = randomNetwork({ leaves: 20, seed: 1 });
    expect(tree).toBeInstanceOf(Tree);
    expect(tree.vertexCount).toBe(39);
    const star = randomNetwork({ leaves: ["a", "b", "c", "d"], contraction: 1, extraEdges: 5 });
    expect(shapeOf(star)).toBe("(a,b,c,d)");
    expect(`${randomNetwork({ leaves: 1, extraEdges: 2 })}`).toBe("t1;");
  });

  it("contracts the stated share of the inner edges", () => {
    const { vertexCount } = randomNetwork({ leaves: 10_000, contraction: 0.8, seed: 1 });
    expect((vertexCount - 10_001) / 9_998).toBeCloseTo(0.2, 1);
  });

  it("adds the stated number of new edges, all between inner vertices", () => {
    for (let seed = 0; seed < 20; seed++) {
      const network = randomNetwork({ leaves: 60, contraction: 0.3, extraEdges: 25, seed });
      expect(new Set(arcsOf(network)).size).toBe(network.vertexCount - 1 + 25);
      expect([...network.leaves].map((leaf) => network.inDegree(leaf))).toEqual(Array(60).fill(1));
    }
  });

  it("adds every edge to a deeper inner vertex when asked for more than there are", () => {
    for (let seed = 0; seed < 20; seed++) {
      const options = { leaves: 15, contraction: 0.2, seed };
      const tree = randomNetwork(options);
      const depth = [0];
      tree.tails.forEach((tail, arc) => (depth[tree.children[arc]] = depth[tail] + 1));
      const inner = depth.filter((_, v) => !tree.isLeaf(v));
      const possible = inner.flatMap((low) => inner.filter((high) => high < low)).length;
      const full = randomNetwork({ ...options, extraEdges: 1e9 });
      expect([full.arcCount, new Set(arcsOf(full)).size]).toEqual([possible + 15, possible + 15]);
    }
  });

  it("draws each tree equally often", () => {
    const random = seededRandom(1);
    const shares = frequencies(6000, () => shapeOf(randomNetwork({ leaves: 4, random })));
    expect(shares).toHaveLength(15);
    for (const share of shares) expect(Math.abs(share - 1 / 15)).toBeLessThan(0.015);
  });

  it("draws each extra edge equally often", () => {
    // The caterpillar on five leaves has room for three; unlabelled, their results all differ.
    const shares = frequencies(3000, (seed) => {
      const options = { leaves: Array(5).fill("x"), seed };
      const isCaterpillar = shapeOf(randomNetwork(options)) === "((((x,x),x),x),x)";
      return isCaterpillar && shapeOf(randomNetwork({ ...options, extraEdges: 1 }));
    });
    expect(shares).toHaveLength(3);
    for (const share of shares) expect(Math.abs(share - 1 / 3)).toBeLessThan(0.04);
  });

  it("refuses bad options and too many edges", () => {
    expect(() => randomNetwork({ leaves: 5, contraction: 2 })).toThrow(/contraction must be/);
    expect(() => randomNetwork({ leaves: 5, extraEdges: 1.5 })).toThrow(/extraEdges must be/);
    expect(() => randomNetwork({ leaves: 5, extraedges: 1 })).toThrow(/Did you mean "extraEdges"/);
    expect(() => randomNetwork({ leaves: 10_000, extraEdges: 1e9, seed: 1 })).toThrow(/at most/);
  });
});
