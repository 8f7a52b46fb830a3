import { contains, ts, type TypeScript } from "./typescript.js";

export type DeclarationKind =
  "const" | "let" | "var" | "function" | "class" | "enum" | "namespace" | "import" | "type";

/** A name that a cell declares at its top level. */
export interface Declaration {
  readonly name: string;
  readonly kind: DeclarationKind;
  /** For an import: the module as written, and the export (`*` for the whole module). */
  readonly from?: ImportSource;
}

export interface ImportSource {
  readonly specifier: string;
  readonly exported: string;
}

export function boundNames(name: TypeScript.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((item) => (ts.isBindingElement(item) ? boundNames(item.name) : []));
}

export function variableKind({ flags }: TypeScript.VariableDeclarationList): DeclarationKind {
  if (flags & ts.NodeFlags.Const) return "const";
  return flags & ts.NodeFlags.Let ? "let" : "var";
}

/** Whether `var` and `await` under this node belong to a scope of their own. */
export function opensScope(node: TypeScript.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node);
}

export function hasModifier(node: TypeScript.Node, kind: TypeScript.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some((item) => item.kind === kind);
}

/** The top-level names of a cell. Of a type and a value with one name, the value stands for both. */
export function declarationsOf(source: TypeScript.SourceFile): Declaration[] {
  const found = new Map<string, Declaration>();
  for (const statement of source.statements) {
    const isAmbient = hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
    for (const declaration of declaredBy(statement)) {
      const earlier = found.get(declaration.name);
      if (earlier && earlier.kind !== "type") continue;
      found.set(declaration.name, isAmbient ? { ...declaration, kind: "type" } : declaration);
    }
  }
  return [...found.values()];
}

export function declaredBy(statement: TypeScript.Statement): Declaration[] {
  const named = (name: TypeScript.Node | undefined, kind: DeclarationKind): Declaration[] =>
    name && ts.isIdentifier(name) ? [{ name: name.text, kind }] : [];
  if (ts.isImportDeclaration(statement)) return importedBy(statement);
  if (ts.isImportEqualsDeclaration(statement)) return named(statement.name, "namespace");
  if (ts.isFunctionDeclaration(statement)) return named(statement.name, "function");
  if (ts.isClassDeclaration(statement)) return named(statement.name, "class");
  if (ts.isEnumDeclaration(statement)) return named(statement.name, "enum");
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
    return named(statement.name, "type");
  }
  if (ts.isModuleDeclaration(statement)) {
    return isAugmentation(statement) ? [] : named(statement.name, "namespace");
  }
  const variables: Declaration[] = [];
  const collect = (node: TypeScript.Node): boolean => {
    if (!ts.isVariableDeclarationList(node)) return false;
    const kind = variableKind(node);
    if (kind !== "var" && !(ts.isVariableStatement(statement) && node.parent === statement)) {
      return false;
    }
    for (const name of node.declarations.flatMap((item) => boundNames(item.name))) {
      variables.push({ name, kind });
    }
    return false;
  };
  contains(statement, collect, opensScope);
  return variables;
}

/** Whether this is `declare global { … }` or `declare module "…" { … }`. */
export function isAugmentation(statement: TypeScript.Statement): boolean {
  return (
    ts.isModuleDeclaration(statement) &&
    (ts.isStringLiteral(statement.name) || !!(statement.flags & ts.NodeFlags.GlobalAugmentation))
  );
}

function importedBy({
  importClause,
  moduleSpecifier,
}: TypeScript.ImportDeclaration): Declaration[] {
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return [];
  const binding = (name: string, exported: string, isType = false): Declaration =>
    isType || importClause.isTypeOnly
      ? { name, kind: "type" }
      : { name, kind: "import", from: { specifier: moduleSpecifier.text, exported } };
  const { name, namedBindings } = importClause;
  const first = name ? [binding(name.text, "default")] : [];
  if (!namedBindings) return first;
  if (ts.isNamespaceImport(namedBindings)) return [...first, binding(namedBindings.name.text, "*")];
  return first.concat(
    namedBindings.elements.map((item) =>
      binding(item.name.text, (item.propertyName ?? item.name).text, item.isTypeOnly),
    ),
  );
}
