import type { Budget } from "../../model/budget.js";
import { blockTree, type BlockTree } from "../block-tree.js";
import type { NumberedNetwork } from "../inputs.js";
import { BlockQueries } from "./block-queries.js";
import type { TablePlan, TableRows } from "./compare-tables.js";
import { contractBlocks } from "./contracted-blocks.js";
import { searchBytes, searchTriplets, searchWork, tableBytes } from "./fan-resolved-graphs.js";
import { pairCount, tripleCount, type TripletTable } from "./triplet-table.js";

/** What the tests on one triple of leaves cost, in steps of the search. */
const QUERY_WORK = 8;

/** NTDsecond (§3): the block tree, and the fan and resolved graphs of each contracted block. */
export function planSecond({ network, leaves }: NumberedNetwork): TablePlan {
  const tree = blockTree(network);
  const { networks, standIn } = contractBlocks(network, tree);
  let keptBytes = Int32Array.BYTES_PER_ELEMENT * leaves.length ** 2 + pairCount(leaves.length);
  let mostForSearch = 0;
  let work = QUERY_WORK * tripleCount(leaves.length);
  for (const block of networks.values()) {
    const kept = tableBytes(block.leafCount);
    keptBytes += kept;
    const searching = searchBytes(block.leafCount + block.children.length);
    mostForSearch = Math.max(mostForSearch, searching - kept);
    work += searchWork(block);
  }
  return {
    method: "ntd-second",
    buildBytes: keptBytes + mostForSearch,
    keptBytes,
    work,
    build(budget) {
      const tables = Array.from({ length: tree.nodeCount }, (_, node): TripletTable => {
        const block = networks.get(node);
        return block ? searchTriplets(block, budget) : [];
      });
      const queries = new BlockQueries(tree, anchorTable(tree, leaves, budget), standIn, tables);
      return rowsOf(queries, leaves.length, budget);
    },
  };
}

/** The table of lowest common ancestors (§3.3) and the Q tables (Lemma 3.6) in one. */
function anchorTable(tree: BlockTree, leaves: Int32Array, budget: Budget): Int32Array[] {
  const { nodeCount, nodeOf, rootOf } = tree;
  /** By node: the anchor of the present leaf in the node, or else in the nearest one above it. */
  const anchorAt = new Int32Array(nodeCount);
  return Array.from(leaves, (leaf) => {
    anchorAt.fill(0);
    for (let v = leaf; v !== 0; v = rootOf[nodeOf[v]]) anchorAt[nodeOf[v]] = v;
    for (let node = 1; node < nodeCount; node++) anchorAt[node] ||= anchorAt[nodeOf[rootOf[node]]];
    budget.tick(nodeCount);
    return leaves.map((other) => anchorAt[nodeOf[other]]);
  });
}

function rowsOf(queries: BlockQueries, leafCount: number, budget: Budget): TableRows {
  const row = new Uint8Array(pairCount(leafCount));
  return (x) => {
    for (let y = 1, i = 0; y < x; y++) {
      for (let z = 0; z < y; z++) row[i++] = queries.triplets(x, y, z);
      budget.done += QUERY_WORK * y;
      budget.tick(QUERY_WORK * y);
    }
    return row;
  };
}
