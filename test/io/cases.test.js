import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readNetworks, readTrees } from "../../lib/io/index.js";
import { ParseError } from "../../lib/model/index.js";
import { dataFolder, readCases, readJsonLines } from "../support/cases.js";
import { scratchFolder, thrownBy } from "../support/scratch.js";

const file = scratchFolder();
const readers = { trees: readTrees, networks: readNetworks };
const sorted = (clusters) => clusters.map((cluster) => JSON.stringify(cluster)).sort();
const causes = { "TRANSLATE key missing": "missing from the TRANSLATE" };

test.each(readCases("formats"))("$id reads as its case says", (sample) => {
  const path = file(sample.id, sample.text ?? Buffer.from(sample.base64, "base64"));
  const { error, count, leaves, clusters, reticulations } = sample.expect ?? sample;
  if (error) {
    const thrown = thrownBy(() => readers[sample.reader](path));
    expect(thrown).toBeInstanceOf(ParseError);
    expect(thrown.file).toBe(path);
    expect(thrown.reason.toLowerCase()).toContain((causes[error] ?? error).toLowerCase());
    return;
  }
  const all = readers[sample.reader](path);
  expect(all).toHaveLength(count);
  expect([...all[0].leafLabels].sort()).toEqual(leaves);
  if (clusters) expect(sorted(all[0].clusters())).toEqual(sorted(clusters));
  expect(all[0].reticulationCount).toBe(reticulations ?? 0);
});

describe.skipIf(!dataFolder)("real files", () => {
  test("each program's output has the expected trees and leaves", () => {
    for (const expected of readJsonLines(join(dataFolder, "formats/expected.jsonl"))) {
      const all = readers[expected.reader](join(dataFolder, "formats", expected.file));
      const found = [expected.file, all.length, new Set(all[0].leafLabels).size];
      expect(found).toEqual([expected.file, expected.count, expected.leafCount]);
    }
  });

  test.each([
    ["150.bs", 1000, 150],
    ["1KP-genetrees.tre", 424, 103],
    ["1KP-genetrees-BS10.tre", 424, 103],
    ["cetaceans.mb.no-clock.mcmc.trees", 251, 22],
    ["cetaceans.mb.strict-clock.mcmc.trees", 251, 22],
    ["cetaceans.raxml.bootstraps.trees", 250, 22],
    ["pythonidae.beast-mcmc.trees", 1001, 33],
    ["pythonidae.mb.run1.t", 101, 33],
    ["song_mammals.424.gene.tre", 424, 37],
  ])("%s has %i trees on %i taxa", (name, count, taxa) => {
    const trees = readTrees(join(dataFolder, "trees", name));
    expect(trees).toHaveLength(count);
    expect(new Set(trees.flatMap((tree) => tree.leafLabels)).size).toBe(taxa);
  });

  test.each([
    ["viola-fig4.nexus", 16, 21],
    ["lazaridis_2014.phy", 7, 4],
    ["lipson_2020b.phy", 12, 11],
    ["maier_2023.phy", 9, 4],
    ["muller_2022.phy", 40, 361],
    ["sun_2023.phy", 10, 6],
    ["teo_2023.phy", 17, 3],
    ["fish2hyb.net", 24, 2],
    ["fish3hyb_20boostrap.net", 24, 3],
    ["derived/viola-TE.nwk", 22, 0],
    ["derived/viola-TF.nwk", 50, 0],
    ["derived/viola-NF.nwk", 50, 21],
  ])("%s has %i leaves and %i reticulations", (name, leaves, reticulations) => {
    const [network] = readNetworks(join(dataFolder, "networks", name));
    expect([network.leafCount, network.reticulationCount]).toEqual([leaves, reticulations]);
  });

  test("the edge lists have 4 to 39 leaves and 1 to 32 reticulations", () => {
    const folder = join(dataFolder, "networks/edge-lists");
    const networks = readdirSync(folder).flatMap((name) => readNetworks(join(folder, name)));
    const range = (key) => [Math.min, Math.max].map((pick) => pick(...networks.map((n) => n[key])));
    expect(networks).toHaveLength(27);
    expect([range("leafCount"), range("reticulationCount")]).toEqual([
      [4, 39],
      [1, 32],
    ]);
  });
});
