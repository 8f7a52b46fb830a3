import { parse, type ExpressionStatement, type Node, type Program } from "acorn";
import { analyze } from "eslint-scope";

/** What the text of a function says. */
export interface Analysis {
  /** An expression whose value is the function. */
  readonly source: string;
  readonly isClass: boolean;
  /** The name after `extends`. */
  readonly base: string | undefined;
  /** The names that it uses and does not declare, in order of first use. */
  readonly free: readonly string[];
  /** Those of them that it assigns to. */
  readonly assigned: ReadonlySet<string>;
  /** Its syntax, without layout, comments and the kernel's checkpoints. */
  fingerprint(): string;
}

/** Undefined for text that cannot be compiled alone, such as that of a native function. */
export function analyzeFunction(text: string): Analysis | undefined {
  const asMethod = `({ ${text} })`;
  for (const expression of [`(${text})`, asMethod]) {
    let program: Program;
    try {
      program = parse(`"use strict"; ${expression}`, { ecmaVersion: "latest", ranges: true });
    } catch {
      continue;
    }
    const { through } = analyze(program as never, { ecmaVersion: 2022 }).globalScope!;
    const { expression: root } = program.body[1] as ExpressionStatement;
    const base = root.type === "ClassExpression" ? root.superClass : undefined;
    return {
      source: expression === asMethod ? `({}).constructor.values(${asMethod})[0]` : expression,
      isClass: root.type === "ClassExpression",
      base: base?.type === "Identifier" ? base.name : undefined,
      free: [...new Set(through.map(({ identifier }) => identifier.name))],
      assigned: new Set(through.filter((use) => use.isWrite()).map((use) => use.identifier.name)),
      fingerprint: () => fingerprint(program, `"use strict"; ${expression}`),
    };
  }
  return undefined;
}

const LAYOUT = new Set(["start", "end", "range", "raw", "shorthand"]);
const POLL = /^globalThis\.__phylolab\?\.poll\(\);?$/;
const GUARD = /^globalThis\.__phylolab\?\.guard/;

/** Journals store hashes of this text, so a change to it needs a new journal version. */
function fingerprint(program: Program, text: string): string {
  const matches = (pattern: RegExp, { start, end }: Node): boolean =>
    pattern.test(text.slice(start, Math.min(end, start + 40)));
  const withoutPolls = (nodes: Node[]): Node[] => nodes.filter((node) => !matches(POLL, node));
  const simplify = (node: Node & Record<string, unknown>): unknown => {
    if (node.type === "CallExpression" && matches(GUARD, node.callee as Node)) {
      return simplify((node.arguments as (typeof node)[])[0]);
    }
    const list = { BlockStatement: node.body, SequenceExpression: node.expressions }[node.type];
    if (list) {
      const parts = withoutPolls(list as Node[]) as (typeof node)[];
      return parts.length === 1 ? simplify(parts[0]) : { type: node.type, parts };
    }
    if (node.type === "Literal") return node.regex ?? [typeof node.value, String(node.value)];
    // Sorted and without defaults, so that what later parsers add for later syntax does not count.
    const kept = Object.entries(node).filter(
      ([key, value]) => !LAYOUT.has(key) && value && (value as unknown[]).length !== 0,
    );
    return Object.fromEntries(kept.sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return JSON.stringify(program.body[1], (_, value) => (value?.type ? simplify(value) : value));
}
