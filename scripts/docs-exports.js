import { join } from "node:path";
import ts from "typescript";
import { root } from "./steps.js";

/** Each public name of the built package, with the first sentence of its doc comment. */
export function publicNames() {
  const [nodeEntry, browserEntry] = ["dist/node/index.d.ts", "dist/src/index.d.ts"].map((path) =>
    join(root, path),
  );
  const program = ts.createProgram([nodeEntry, browserEntry], {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exportsOf = (entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const inBrowsers = new Set(exportsOf(browserEntry).map(({ name }) => name));
  return exportsOf(nodeEntry).map((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    return {
      name: exported.name,
      isType:
        !(symbol.flags & ts.SymbolFlags.Value) || exported.declarations.some(ts.isTypeOnlyExportDeclaration),
      needsNode: !inBrowsers.has(exported.name),
      meaning: comment.split(/(?<=\.)\s+(?=[A-Z`])|\n\n/)[0].replace(/\s+/g, " "),
    };
  });
}
