// Turns a cell into the body of `async function (exports, require, __cell)`.
//
// `exports` holds the notebook's variables. Each is marked as exported, so TypeScript's CommonJS output reads and writes it
// there, and every cell shares it. The edits keep each line where it was.

import type TypeScript from "@tslab/typescript-for-tslab";
import { hasModifier, importedNames, lastStatement, visit, type Cell } from "./cell.js";
import { ts } from "./tslab.js";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

function replace(node: TypeScript.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text: text + node.getText().replace(/[^\r\n]/g, "") };
}

function isNamedValue(node: TypeScript.Node): node is TypeScript.DeclarationStatement {
  if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return node.name !== undefined;
  return ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node);
}

/** Imports are awaited where they stand, which lets them be ES modules. */
function importEdit(statement: TypeScript.ImportDeclaration): Edit {
  if (statement.importClause?.isTypeOnly) return replace(statement, ";");
  const names = importedNames(statement);
  const wanted = JSON.stringify(names.map(([, exported]) => exported));
  const load = `await __cell.guard(__cell.importNames(${statement.moduleSpecifier.getText()}, ${wanted}));`;
  return replace(
    statement,
    names.length > 0 ? `export const [${names.map(([local]) => local)}] = ${load}` : `;${load}`,
  );
}

function editsFor(file: TypeScript.SourceFile): Edit[] {
  const edits: Edit[] = [];
  const wrap = (node: TypeScript.Node, before: string): number =>
    edits.push(insert(node.getStart(), before), insert(node.end, ")"));
  const last = lastStatement(file);

  visit(file, (node) => {
    if (ts.isImportDeclaration(node)) edits.push(importEdit(node));
    else if (ts.isVariableStatement(node) && node.parent === file) {
      if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return;
      if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) edits.push(insert(node.getStart(), "export "));
      for (const { initializer, end } of node.declarationList.declarations)
        if (!initializer) edits.push(insert(end, " = undefined"));
    } else if (node.parent === file && isNamedValue(node)) {
      // A namespace that holds only types has no value.
      const name = node.name!.getText();
      edits.push(
        insert(node.end, `;exports.${name} = typeof ${name} === "undefined" ? undefined : ${name};`),
      );
    } else if (node === last && ts.isExpressionStatement(node)) wrap(node.expression, "return (");
    else if (ts.isAwaitExpression(node)) wrap(node.expression, " __cell.guard(");
    else if (ts.isForOfStatement(node) && node.awaitModifier) wrap(node.expression, " __cell.guardEach(");
    else if (node.kind === ts.SyntaxKind.ImportKeyword) edits.push(replace(node, "__cell.import"));
    else if (ts.isMetaProperty(node) && node.name.text === "meta") edits.push(replace(node, "__cell.meta"));
  });
  return edits.sort((first, second) => first.start - second.start);
}

/** CommonJS output starts by clearing its exports, but a name must keep its old value if its new one is never reached. */
const keepOldValues: TypeScript.TransformerFactory<TypeScript.SourceFile> = () => (file) => {
  const isAdded = (node: TypeScript.Node): boolean => node.pos < 0;
  const clears = (node: TypeScript.Expression): boolean =>
    isAdded(node) && (ts.isBinaryExpression(node) ? clears(node.right) : ts.isVoidExpression(node));
  const kept = file.statements.filter((node) => !(ts.isExpressionStatement(node) && clears(node.expression)));
  return ts.factory.updateSourceFile(file, kept);
};

export function emit({ file }: Cell, inherited: readonly string[]): { script: string; sourceMap: string } {
  let text = "";
  let copied = 0;
  for (const edit of editsFor(file)) {
    text += file.text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  text += `${file.text.slice(copied)}\n;export {};`;
  if (inherited.length > 0) text += `export declare let ${inherited};`;

  const { outputText, sourceMapText } = ts.transpileModule(text, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, sourceMap: true },
    transformers: { after: [keepOldValues] },
  });
  return { script: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), sourceMap: sourceMapText! };
}
