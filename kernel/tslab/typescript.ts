import type * as TypeScript from "@tslab/typescript-for-tslab";
import { createRequire } from "node:module";
import { dirname } from "node:path";

const require = createRequire(import.meta.url);
const requireInTslab = createRequire(require.resolve("tslab/package.json"));

/** tslab's compiler. `import` would first scan its nine megabytes for the names it exports. */
export const ts = require("@tslab/typescript-for-tslab") as typeof TypeScript;
export type { TypeScript };

export const { isCompleteCode } =
  require("tslab/dist/converter.js") as typeof import("tslab/dist/converter.js");
export const { printQuickInfo } =
  require("tslab/dist/inspect.js") as typeof import("tslab/dist/inspect.js");

/** The compiler writes every path with forward slashes. */
export function compilerPath(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

/** The folder of the types of Node that tslab depends on. Later ones need a newer compiler. */
export const NODE_TYPES = compilerPath(dirname(requireInTslab.resolve("@types/node/package.json")));

export function parse(code: string): TypeScript.SourceFile {
  return ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest, true);
}

export function syntaxErrors(source: TypeScript.SourceFile): readonly TypeScript.Diagnostic[] {
  return Reflect.get(source, "parseDiagnostics") as TypeScript.Diagnostic[];
}

/** Whether `root` or a node under it passes `test`. Nodes that pass `skip` are not entered. */
export function contains(
  root: TypeScript.Node,
  test: (node: TypeScript.Node) => boolean,
  skip?: (node: TypeScript.Node) => boolean,
): boolean {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (test(node)) return true;
    if (!skip?.(node)) ts.forEachChild(node, (child) => void stack.push(child));
  }
  return false;
}
