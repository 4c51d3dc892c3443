import { readFileSync } from "node:fs";
import type { Diagnostic } from "tslab/dist/converter.js";
import { failure, quotePlace, type Failure } from "../failure.js";
import { syntaxErrors, type Cell } from "./cell.js";

export const MODULE_NOT_FOUND = 2307;
const MOST_SHOWN = 5;
const NO_MAGICS = " Cells are TypeScript, without IPython's %, ! and ?. For help on a name, press Shift+Tab.";

/** TypeScript's complaints that would only get in the way of a notebook. */
const FORGIVEN = new Set([
  ...[7005, 7006, 7019, 7031, 7034], // A parameter or an empty array has no annotation.
  ...[7016, 7017], // A package has no types; a property is added to globalThis.
  ...[2323, 2484], // A name is exported by the cell, and again by the converter.
]);

export function isForgiven({ code, messageText }: Diagnostic): boolean {
  // As in `summary[key]`, in a loop over keys. A misspelt literal key is still an error.
  return FORGIVEN.has(code) || (code === 7053 && messageText.includes("expression of type 'string'"));
}

function wording({ messageText }: Diagnostic): string {
  // The constants of earlier cells reach the checker as imports.
  return messageText.replace(/because it is an import\.$/, "because it is a constant.");
}

function advice({ code, messageText }: Diagnostic): string {
  if (/(on|of|^)\s?type 'Promise</i.test(messageText)) return " Is an await missing?";
  if (code !== MODULE_NOT_FOUND) return "";
  if (/'https?:/.test(messageText)) return " Cells cannot import from a URL. Install the package with npm.";
  if (/'\.\.?\//.test(messageText)) return " The path starts from the notebook's folder.";
  return " If it is a package, run npm install for it in the notebook's folder, then run this cell again.";
}

/** The converter gives an error and each of its explanations as entries with the same position. */
function withExplanations(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const groups = new Map<Diagnostic["start"], Diagnostic[]>();
  for (const entry of diagnostics) groups.set(entry.start, [...(groups.get(entry.start) ?? []), entry]);
  return [...groups.values()];
}

/** Why a cell cannot run, if it cannot. */
export function describeDiagnostics(
  diagnostics: readonly Diagnostic[],
  cell: Cell,
  label: string,
): Failure | undefined {
  // What else the checker says of broken syntax is noise.
  const [broken] = syntaxErrors(cell.file);
  if (broken) {
    const { line, character } = cell.file.getLineAndCharacterOfPosition(broken.start);
    const place = quotePlace(label, cell.source, line, [character, broken.length]);
    const isMagic = /^\s*(%|!\w+ )|^[\w.]+\?+\s*$/.test(cell.file.text.split("\n")[line]);
    return failure("SyntaxError", `${broken.messageText}${isMagic ? NO_MAGICS : ""}`, place);
  }

  const errors = withExplanations(diagnostics)
    .filter(([first]) => !isForgiven(first) && (first.fileName || first.start.offset <= cell.file.end))
    .map((group) => {
      const [{ code, fileName, start, end }] = group;
      const message = group.map(wording).join("\n  ") + advice(group[0]);
      const source = fileName ? readFileSync(fileName, "utf8") : cell.file.text;
      const place = quotePlace(fileName ?? label, source, start.line, [
        start.character,
        end.offset - start.offset,
      ]);
      // TypeScript numbers its rules of grammar from 1000.
      return failure(code < 2000 ? "SyntaxError" : "TypeError", message, place);
    });
  if (errors.length === 0) return undefined;
  const traceback = errors.slice(0, MOST_SHOWN).flatMap((error) => error.traceback);
  if (errors.length > MOST_SHOWN) traceback.push(`… and ${errors.length - MOST_SHOWN} more.`);
  return { ...errors[0], traceback };
}
