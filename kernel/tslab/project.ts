import { statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SHIMS, withoutNewTypeArguments } from "./shims.js";
import { compilerPath, NODE_TYPES, ts, type TypeScript } from "./typescript.js";

export const LIBRARY_FOLDER = compilerPath(fileURLToPath(new URL("../../lib/", import.meta.url)));
const LIBRARY_TYPES = `${LIBRARY_FOLDER}index.d.ts`;
const NODE_INDEX = `${NODE_TYPES}/index.d.ts`;

const OPTIONS: TypeScript.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["node"],
  types: [],
  allowImportingTsExtensions: true,
  allowJs: true,
  esModuleInterop: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  strictBindCallApply: true,
  declaration: true,
  emitDeclarationOnly: true,
  newLine: ts.NewLineKind.LineFeed,
};

/** Changes whenever the file does. */
export function fileStamp(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs}/${size}`;
  } catch {
    return "missing";
  }
}

/** The compiler's view of a notebook: the files on disk, and cells that exist in memory only. */
export class Project {
  readonly service: TypeScript.LanguageService;
  readonly folder: string;
  private readonly inMemory = new Map<string, { text: string; version: number }>();
  private readonly roots = new Set([NODE_INDEX]);
  private readonly resolved = new Map<string, TypeScript.ResolvedModuleWithFailedLookupLocations>();
  private version = 0;
  private failures = 0;

  constructor(folder: string, declarations: string) {
    this.folder = compilerPath(folder);
    this.service = ts.createLanguageService(this.createHost());
    this.addRoot(this.write("shims.d.ts", SHIMS));
    this.addRoot(this.write("kernel.d.ts", declarations));
    const header = 'import * as phylolab from "phylolab";';
    this.addRoot(this.write("library.d.ts", header));
    const aliases = this.libraryNames().map((name) => `export import ${name} = phylolab.${name};`);
    this.write("library.d.ts", `${header} declare global { ${aliases.join("\n")} }`);
  }

  get program(): TypeScript.Program {
    return this.service.getProgram()!;
  }

  /** Puts a file in memory, beside the notebook, and returns its path. */
  write(name: string, text: string): string {
    const path = compilerPath(join(this.folder, `__phylolab_${name}`));
    this.inMemory.set(path, { text, version: ++this.version });
    return path;
  }

  addRoot(path: string): void {
    this.roots.add(path);
    this.version++;
  }

  /** Makes the compiler look again for the modules that local files import. */
  retryImports(): void {
    this.failures++;
  }

  /** Whether this is one of the user's own files. */
  isLocal(path: string): boolean {
    return !this.inMemory.has(path) && !this.isFixed(path) && !path.includes("/node_modules/");
  }

  /** Whether the file belongs to phylolab's installation, and so never changes. */
  private isFixed(path: string): boolean {
    return (
      path.startsWith(LIBRARY_FOLDER) ||
      path.startsWith(NODE_TYPES) ||
      /\/node_modules\/(@tslab|undici-types)\//.test(path)
    );
  }

  private libraryNames(): string[] {
    const checker = this.program.getTypeChecker();
    const source = this.program.getSourceFile(LIBRARY_TYPES);
    if (!source) throw new Error(`${LIBRARY_TYPES} is missing: build phylolab again`);
    const module = checker.getSymbolAtLocation(source);
    return module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
  }

  private createHost(): TypeScript.LanguageServiceHost {
    const readFile = (path: string): string | undefined => {
      const text = this.inMemory.get(path)?.text;
      if (text !== undefined) return text;
      const stored = ts.sys.readFile(path);
      const isOld = path.startsWith(NODE_TYPES) || path.includes("/@tslab/");
      return stored === undefined || isOld ? stored : withoutNewTypeArguments(stored);
    };
    const versionOf = (path: string): string => {
      if (this.isFixed(path)) return "";
      const version = this.inMemory.get(path)?.version;
      if (version !== undefined) return String(version);
      return this.isLocal(path) ? `${fileStamp(path)}/${this.failures}` : fileStamp(path);
    };
    // The service asks for every file's text for each cell, changed or not.
    const snapshots = new Map<string, { version: string; snapshot: TypeScript.IScriptSnapshot }>();
    const host: TypeScript.LanguageServiceHost = {
      getCompilationSettings: () => OPTIONS,
      getProjectVersion: () => String(this.version),
      getScriptFileNames: () => [...this.roots],
      getScriptVersion: versionOf,
      getScriptSnapshot: (path) => {
        const version = versionOf(path);
        if (snapshots.get(path)?.version !== version) {
          const text = readFile(path);
          if (text === undefined) return undefined;
          snapshots.set(path, { version, snapshot: ts.ScriptSnapshot.fromString(text) });
        }
        return snapshots.get(path)?.snapshot;
      },
      getCurrentDirectory: () => this.folder,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      readFile,
      fileExists: (path) => this.inMemory.has(path) || ts.sys.fileExists(path),
      directoryExists: (path) => path === this.folder || ts.sys.directoryExists(path),
      getDirectories: ts.sys.getDirectories,
      readDirectory: ts.sys.readDirectory,
      realpath: ts.sys.realpath,
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => this.resolve(text, importer, host)),
      resolveTypeReferenceDirectiveReferences: (references, importer) =>
        references.map((reference) => {
          const name = typeof reference === "string" ? reference : reference.fileName;
          return name === "node"
            ? { resolvedTypeReferenceDirective: { primary: true, resolvedFileName: NODE_INDEX } }
            : ts.resolveTypeReferenceDirective(name, importer, OPTIONS, host);
        }),
    };
    return host;
  }

  private resolve(
    specifier: string,
    importer: string,
    host: TypeScript.ModuleResolutionHost,
  ): TypeScript.ResolvedModuleWithFailedLookupLocations {
    if (specifier === "phylolab") {
      return { resolvedModule: { resolvedFileName: LIBRARY_TYPES, extension: ts.Extension.Dts } };
    }
    // Node's types declare their own modules; a package named `buffer` must not be loaded for them.
    if (isBuiltin(specifier)) return { resolvedModule: undefined };
    const key = `${importer}\n${specifier}`;
    const result =
      this.resolved.get(key) ?? ts.resolveModuleName(specifier, importer, OPTIONS, host);
    const isSettled = result.resolvedModule && importer.includes("/node_modules/");
    if (isSettled || this.isFixed(importer)) this.resolved.set(key, result);
    return result;
  }
}
