import type TypeScript from "@tslab/typescript-for-tslab";
import { ts } from "./tslab.js";

/** A cell's syntax, and what it has to do with other cells. */
export interface Cell {
  /** As it was typed. */
  readonly source: string;
  /** As it is checked and run. It has the same lines. */
  readonly file: TypeScript.SourceFile;
  /** Its top-level names. Later cells may assign to a `variable`, and a `type` has no value in the notebook. */
  readonly declared: ReadonlyMap<string, Kind>;
  /** Every identifier in it, and so every earlier name that it might use. */
  readonly mentioned: ReadonlySet<string>;
}

export type Kind = "variable" | "constant" | "type";

export function parse(code: string): TypeScript.SourceFile {
  return ts.createSourceFile("cell.ts", code, ts.ScriptTarget.ES2022, true);
}

export function syntaxErrors(file: TypeScript.SourceFile): readonly TypeScript.DiagnosticWithLocation[] {
  return Reflect.get(file, "parseDiagnostics");
}

export function visit(node: TypeScript.Node, action: (node: TypeScript.Node) => void): void {
  action(node);
  ts.forEachChild(node, (child) => visit(child, action));
}

export function hasModifier(node: TypeScript.Node, modifier: TypeScript.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some(({ kind }) => kind === modifier);
}

export function lastStatement(file: TypeScript.SourceFile): TypeScript.Statement | undefined {
  return file.statements.findLast((statement) => !ts.isEmptyStatement(statement));
}

/** To the language, a final `{ a, b }` is a block. To the reader of a notebook it is a value to show. */
export function parseWithFinalObject(code: string): TypeScript.SourceFile {
  const file = parse(code);
  const last = lastStatement(file);
  if (!last || !ts.isBlock(last) || /^\{\s*[\w$]+\s*=/.test(last.getText())) return file;
  const asValue = parse(`${code.slice(0, last.getStart())};(${last.getText()})${code.slice(last.end)}`);
  return syntaxErrors(asValue).length === 0 ? asValue : file;
}

function boundNames(name: TypeScript.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** What an import binds: each local name, and the export that it stands for. `*` is the whole module. */
export function importedNames({ importClause }: TypeScript.ImportDeclaration): [string, string][] {
  const { name, namedBindings } = importClause ?? {};
  const names: [string, string][] = name ? [[name.text, "default"]] : [];
  if (!namedBindings) return names;
  if (ts.isNamespaceImport(namedBindings)) return [...names, [namedBindings.name.text, "*"]];
  return names.concat(
    namedBindings.elements.map(({ name, propertyName = name }) => [name.text, propertyName.text]),
  );
}

function declaredBy(statement: TypeScript.Statement): [string, Kind][] {
  if (ts.isVariableStatement(statement)) {
    const { flags, declarations } = statement.declarationList;
    const kind = flags & ts.NodeFlags.Const ? "constant" : "variable";
    return declarations.flatMap(({ name }) => boundNames(name)).map((name) => [name, kind]);
  }
  if (ts.isImportDeclaration(statement))
    return importedNames(statement).map(([name]) => [
      name,
      statement.importClause?.isTypeOnly ? "type" : "constant",
    ]);
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
    return [[statement.name.text, "type"]];
  const name = ts.getNameOfDeclaration(statement as TypeScript.DeclarationStatement);
  const isGlobalBlock = statement.flags & ts.NodeFlags.GlobalAugmentation;
  return name && ts.isIdentifier(name) && !isGlobalBlock && !ts.isExportAssignment(statement)
    ? [[name.text, "constant"]]
    : [];
}

export function parseCell(source: string): Cell {
  const file = parseWithFinalObject(source);
  const declared = new Map<string, Kind>();
  for (const statement of file.statements) {
    const isAmbient = hasModifier(statement, ts.SyntaxKind.DeclareKeyword);
    for (const [name, kind] of declaredBy(statement)) {
      if (kind !== "type" && !isAmbient) declared.set(name, kind);
      else if (!declared.has(name)) declared.set(name, "type");
    }
  }
  const mentioned = new Set<string>();
  visit(file, (node) => ts.isIdentifier(node) && mentioned.add(node.text));
  return { source, file, declared, mentioned };
}
