import type { Refusal } from "../../model/assemble.js";
import type { ParseError } from "../../model/errors.js";
import { describe, listLabels } from "../../model/messages.js";
import type { NetworkData } from "../../model/network-data.js";

/** One tree or network of a file. */
export interface Entry {
  readonly data: NetworkData;
  /** Set by formats that keep trees and networks apart. */
  readonly section?: "trees" | "networks";
}

/** Refuses a list of arcs that is no rooted network, at the place of a vertex that shows it. */
export function refuseGraph(
  names: readonly string[],
  failAt: (vertex: number, reason: string, code: string) => ParseError,
): Refusal {
  return (problem, vertices) => {
    const shown = vertices.map((v) => names[v]);
    if (problem === "several roots") {
      const reason = `The graph has several roots: ${listLabels(shown)}. Each arc must lead from a parent to its child`;
      return failAt(vertices[1], reason, "SEVERAL_ROOTS");
    }
    const path = [...shown.slice(0, 10), shown[0]].map(describe);
    if (shown.length > 10) path.splice(10, 0, "...");
    return failAt(vertices[0], `The graph has a cycle: ${path.join(" -> ")}`, "CYCLE");
  };
}
