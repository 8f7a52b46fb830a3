import { parseError, type Source } from "../../model/source.js";
import { walkXml, type XmlElement } from "../text/xml.js";
import { linkGraph, type GraphFile, type GraphNode, type WrittenEdge } from "./graph-file.js";

interface Key {
  readonly name: string;
  /** "node", "edge", "all" and so on. */
  readonly domain: string;
  fallback?: string;
}

/**
 * The graphs of a GraphML document, at least one. An attribute is named by its key's `attr.name`,
 * or else by the key's id; yEd's captions are named "label". Nested graphs are flattened.
 */
export function readGraphMl(source: Source): GraphFile[] {
  const graphs: GraphFile[] = [];
  const keys = new Map<string | undefined, Key>();
  let nodes: GraphNode[] = [];
  let edges: WrittenEdge[] = [];
  /** Of the nodes and edges that are open, outermost first. */
  const open: Map<string, string>[] = [];
  const refuse = ({ offset }: XmlElement, reason: string): Error =>
    parseError(source, offset, reason, "WRONG_FORMAT");
  const isItem = ({ name, parent }: XmlElement): boolean =>
    (name === "node" || name === "edge") && parent?.name === "graph";

  walkXml(source, {
    open(element) {
      const { name, attributes: given, parent, offset } = element;
      if (!parent && name !== "graphml") {
        throw refuse(element, `Expected GraphML, but this is XML with the root <${name}>`);
      }
      if (name === "hyperedge") throw refuse(element, "Hyperedges are not supported");
      if (name === "key") {
        keys.set(given.id, {
          name: given["attr.name"] ?? given.id ?? "",
          domain: given.for ?? "all",
        });
      }
      if (!isItem(element)) return;
      const attributes = new Map<string, string>();
      open.push(attributes);
      if (name === "node") {
        if (given.id === undefined) throw refuse(element, "This node has no id");
        nodes.push({ id: given.id, attributes, offset });
        return;
      }
      const directed =
        given.directed === undefined
          ? parent?.attributes.edgedefault !== "undirected"
          : /^(?:true|1)$/i.test(given.directed);
      edges.push({ source: given.source, target: given.target, directed, attributes, offset });
    },
    close(element) {
      const { name, parent } = element;
      const text = element.text.trim();
      const attributes = open.at(-1);
      if (name === "default" && parent?.name === "key") {
        keys.get(parent.attributes.id)!.fallback = text;
      } else if (name === "data" && parent && isItem(parent)) {
        const { key = "" } = element.attributes;
        attributes?.set(keys.get(key)?.name ?? key, text);
      } else if (name === "NodeLabel" || name === "EdgeLabel") {
        if (text && !attributes?.has("label")) attributes?.set("label", text);
      } else if (attributes && isItem(element)) {
        for (const key of keys.values()) {
          if (key.fallback === undefined || attributes.has(key.name)) continue;
          if (key.domain === name || key.domain === "all") attributes.set(key.name, key.fallback);
        }
        open.pop();
      } else if (name === "graph" && !attributes) {
        const graph = linkGraph(source, element.offset, nodes, edges);
        graphs.push({ ...graph, name: element.attributes.id });
        [nodes, edges] = [[], []];
      }
    },
  });
  if (graphs.length > 0) return graphs;
  throw parseError(source, 0, "Expected a GraphML <graph>, but found none", "EMPTY");
}
