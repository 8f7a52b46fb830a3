import { describe } from "../../model/messages.js";
import { parseError, type Source } from "../../model/source.js";

/** A node or an edge of a graph file. */
export interface GraphItem {
  /** Its data by name, as trimmed text, with the file's defaults filled in. */
  readonly attributes: ReadonlyMap<string, string>;
  /** Where in the text it begins, for `parseError`. */
  readonly offset: number;
}

export interface GraphNode extends GraphItem {
  readonly id: string;
}

export interface GraphEdge extends GraphItem {
  /** An index into the graph's `nodes`; so too `target`. */
  readonly source: number;
  readonly target: number;
  readonly directed: boolean;
}

/** A graph as its file gives it, in the file's order. */
export interface GraphFile {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly name?: string;
  readonly offset: number;
}

/** An edge whose ends are still the ids of nodes. */
export interface WrittenEdge extends GraphItem {
  readonly source: string | undefined;
  readonly target: string | undefined;
  readonly directed: boolean;
}

/** Joins edges to their nodes. An id given twice, or not at all, is a `ParseError`. */
export function linkGraph(
  source: Source,
  offset: number,
  nodes: readonly GraphNode[],
  edges: readonly WrittenEdge[],
): GraphFile {
  const indexOf = new Map<string, number>();
  for (const { id, offset } of nodes) {
    if (indexOf.has(id)) {
      throw parseError(source, offset, `Two nodes have the id ${describe(id)}`, "DUPLICATE_ID");
    }
    indexOf.set(id, indexOf.size);
  }
  const endOf = (edge: WrittenEdge, end: "source" | "target"): number => {
    const id = edge[end];
    if (id !== undefined && indexOf.has(id)) return indexOf.get(id)!;
    const reason =
      id === undefined
        ? `This edge has no ${end}`
        : `The ${end} of this edge, ${describe(id)}, is no node of the graph`;
    throw parseError(source, edge.offset, reason, "UNKNOWN_VERTEX");
  };
  const linked = edges.map((edge) => ({
    ...edge,
    source: endOf(edge, "source"),
    target: endOf(edge, "target"),
  }));
  return { nodes, edges: linked, offset };
}
