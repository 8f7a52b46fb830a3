import { assemble } from "../../model/assemble.js";
import type { ParseError } from "../../model/errors.js";
import type { NetworkData } from "../../model/network-data.js";
import type { Scanner } from "../../model/newick/scanner.js";
import { refuseGraph } from "./entry.js";
import { commandItems, isMark } from "./nexus-tokens.js";

/** One item of the NODES or EDGES of a SplitsTree or PhyloSketch NETWORK block. */
export interface NetworkItem {
  readonly fields: ReadonlyMap<string, string>;
  fail(reason: string, code?: string): ParseError;
}

export function readNetworkItems(scanner: Scanner): NetworkItem[] {
  return commandItems(scanner).map((tokens) => {
    const fields = new Map<string, string>();
    for (let i = 1; i + 1 < tokens.length; i++) {
      if (isMark(tokens[i], "=")) fields.set(tokens[i - 1].text.toLowerCase(), tokens[i + 1].text);
    }
    const fail: NetworkItem["fail"] = (reason, code) =>
      scanner.fail(reason, code, tokens[0].offset);
    if (fields.has("id")) return { fields, fail };
    throw fail(
      "This NETWORK block has no id= fields. It looks like a split network of SplitsTree 4, which has no root; export a rooted network as extended Newick",
      "WRONG_FORMAT",
    );
  });
}

export function splitsTreeNetwork(nodes: NetworkItem[], edges: NetworkItem[]): NetworkData {
  const ids = nodes.map(({ fields }) => fields.get("id")!);
  const vertices = new Map(ids.map((id, v) => [id, v]));
  const ends = (key: string): number[] =>
    edges.map(({ fields, fail }) => {
      const vertex = vertices.get(fields.get(key) ?? "");
      if (vertex === undefined) throw fail(`The ${key} of this edge is not the id of a node`);
      return vertex;
    });
  const labels = nodes.map(({ fields }) => fields.get("label") ?? fields.get("text") ?? "");
  const lengths = edges.map(({ fields }) => Number(fields.get("weight")));
  const refuse = refuseGraph(ids, (v, reason, code) => nodes[v].fail(reason, code));
  return assemble({ labels, tails: ends("sid"), heads: ends("tid"), lengths }, refuse).data;
}
