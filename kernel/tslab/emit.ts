import { addCheckpoints } from "./checkpoints.js";
import { CELL, lowerTopLevel } from "./top-level.js";
import { ts, type TypeScript } from "./typescript.js";

export interface Emitted {
  readonly javascript: string;
  /** The source map, as JSON. */
  readonly map: string;
}

function transpile(
  code: string,
  after: TypeScript.TransformerFactory<TypeScript.SourceFile>[],
): Emitted {
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: "module.ts",
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      newLine: ts.NewLineKind.LineFeed,
      removeComments: true,
      sourceMap: true,
    },
    transformers: { after },
  });
  return { javascript: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ""), map: sourceMapText! };
}

/** A local TypeScript file as an ES module. */
export function emitModule(code: string): Emitted {
  return transpile(code, [addCheckpoints]);
}

/** A cell as an expression: an async generator function that takes the `CellHooks`. */
export function emitCell(source: TypeScript.SourceFile): Emitted {
  const last = source.statements.at(-1);
  const hasResult = last !== undefined && ts.isExpressionStatement(last);
  const { javascript, map } = transpile(source.text, [addCheckpoints, lowerTopLevel(hasResult)]);
  return {
    javascript: `(async function* (${CELL}) {\n${javascript}\n})`,
    map: map.replace('"mappings":"', '"mappings":";'),
  };
}
