import type { Network } from "../network.js";
import { booleanOption, checkOptions } from "../options.js";
import { writeAnnotations } from "./annotations.js";
import { annotatedSupport, supportOf } from "./support.js";

/** What Newick text includes. All are true by default. */
export interface NewickOptions {
  /** Branch lengths and inheritance probabilities. */
  readonly lengths?: boolean;
  readonly supports?: boolean;
  readonly annotations?: boolean;
}

export const NEWICK_OPTIONS = ["lengths", "supports", "annotations"] as const;

export const quoteLabel = (label: string): string => `'${label.replaceAll("'", "''")}'`;

const NEEDS_QUOTES = /[\s()[\]':;,"#\p{Cc}]/u;
const CLOSE = -2;

/** `leafText` replaces the spelling of leaves, for Nexus' TRANSLATE tables. */
export function writeNewick(
  network: Network,
  options: NewickOptions,
  leafText?: (label: string) => string,
): string {
  checkOptions("toNewick", options, NEWICK_OPTIONS);
  const [withLengths, withSupports, withAnnotations] = NEWICK_OPTIONS.map((name) =>
    booleanOption("toNewick", name, options[name], true),
  );
  const { childStart, children, labels } = network;
  const tags = new Map(Array.from(network.reticulations, (v, i) => [v, `#H${i + 1}`]));
  const spell = (value: number): string => (Number.isNaN(value) ? "" : String(value));

  /** All that follows a vertex's children. The root is entered by arc -1. */
  function suffix(arc: number, isFirstVisit: boolean): string {
    const vertex = arc < 0 ? 0 : children[arc];
    const isLeaf = network.isLeaf(vertex);
    const tag = tags.get(vertex) ?? "";
    let label = labels[vertex];
    const readsAsSupport = !isLeaf && label !== "" && !Number.isNaN(supportOf(label));
    if (isLeaf && leafText && label !== "") label = leafText(label);
    else if (readsAsSupport || NEEDS_QUOTES.test(label)) label = quoteLabel(label);

    let annotations = withAnnotations && isFirstVisit ? network.annotations?.[vertex] : undefined;
    let support = withSupports ? (network.supports?.[arc] ?? NaN) : NaN;
    if (!isLeaf && !tag && label === "" && Number.isFinite(support)) {
      // Several supports joined by slashes go back where they came from.
      const { support: spelling, ...others } = annotations ?? {};
      if (spelling?.includes("/") && supportOf(spelling) === support) {
        [label, annotations] = [spelling, others];
      } else if (!annotations || annotatedSupport(annotations) !== support) label = spell(support);
      support = NaN;
    } else if (!isLeaf && annotations && annotatedSupport(annotations) === support) support = NaN;

    let fields = "";
    if (withLengths) {
      const inheritance = spell(network.inheritance?.[arc] ?? NaN);
      const length = arc < 0 ? network.rootLength : network.lengths?.[arc];
      if (inheritance) fields = `:${inheritance}`;
      if (fields || !Number.isNaN(support)) fields = `:${spell(support)}${fields}`;
      if (fields || !Number.isNaN(length ?? NaN)) fields = `:${spell(length ?? NaN)}${fields}`;
    } else if (!Number.isNaN(support)) fields = `::${spell(support)}`;
    return label + tag + (annotations ? writeAnnotations(annotations) : "") + fields;
  }

  const parts: string[] = [];
  const visited = new Uint8Array(network.vertexCount);
  const stack = [-1];
  let afterSibling = false;
  while (stack.length > 0) {
    const arc = stack.pop()!;
    if (arc === CLOSE) {
      parts.push(`)${suffix(stack.pop()!, true)}`);
      continue;
    }
    const vertex = arc < 0 ? 0 : children[arc];
    // After a whole-number length, a comma and a digit would look like a decimal comma.
    const mayMislead =
      network.lengths && Number.isNaN(network.lengths[arc]) && network.isLeaf(vertex);
    if (afterSibling)
      parts.push(mayMislead && /:-?\d+$/.test(parts[parts.length - 1]) ? ", " : ",");
    afterSibling = visited[vertex] === 1 || network.isLeaf(vertex);
    if (afterSibling) parts.push(suffix(arc, !visited[vertex]));
    else {
      parts.push("(");
      stack.push(arc, CLOSE);
      for (let out = childStart[vertex + 1] - 1; out >= childStart[vertex]; out--) stack.push(out);
    }
    visited[vertex] = 1;
  }
  return `${parts.join("")};`;
}
