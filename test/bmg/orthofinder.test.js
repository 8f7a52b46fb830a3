import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recognizeBmg } from "../../lib/bmg/index.js";
import { coloredDigraph } from "../../lib/model/index.js";
import { holds } from "../reference/bmg.js";
import { dataFolder } from "../support/cases.js";

const read = (name) => readFileSync(join(dataFolder, "orthofinder", name), "utf8");

function bestHits(table) {
  const rows = table
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const best = new Map();
  for (const row of rows) best.set(row[0], Math.max(best.get(row[0]) ?? 0, Number(row[11])));
  return rows.filter((row) => Number(row[11]) === best.get(row[0])).map((row) => row.slice(0, 2));
}

test.skipIf(!dataFolder)("judges the gene families of OrthoFinder's example as expected", () => {
  const tables = ["0_1", "0_2", "1_0", "1_2", "2_0", "2_1"];
  const arcs = tables.flatMap((pair) => bestHits(read(`Blast${pair}.txt`)));
  const colors = Object.fromEntries(arcs.flat().map((gene) => [gene, gene.split("_")[0]]));
  const families = coloredDigraph({ colors, arcs }).components();
  const { perComponent } = JSON.parse(read("expected.json"));
  expect(families).toHaveLength(perComponent.length);
  for (const { genes, isBmg, lrt, binaryExplainable } of perComponent) {
    const family = families.find(({ labels }) => labels.includes(genes[0]));
    for (const method of ["auto", "build"]) {
      const result = recognizeBmg(family, { method });
      expect(result).toMatchObject({ isBmg, binaryExplainable });
      expect(
        isBmg ? result.tree.sameTopology(lrt) : holds(result.obstruction, family.toJSON()),
      ).toBe(true);
    }
  }
});
