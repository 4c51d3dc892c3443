import { readFileSync } from "node:fs";
import { join } from "node:path";
import { notebookFiles, notebookFolder } from "../../scripts/notebook-files.js";

export { notebookFolder };
export const notebooks = notebookFiles();

export const VIEW = "application/vnd.o2cascade.view+json";
export const SPEC = "application/vnd.vegalite.v5+json";

export const textOf = (stored) => [stored ?? []].flat().join("");
export const readNotebook = (path, folder = notebookFolder) =>
  JSON.parse(readFileSync(join(folder, path), "utf8"));
export const outputsOf = ({ cells }) => cells.flatMap(({ outputs = [] }) => outputs);

export const markdownCell = (source, extra = {}) => ({
  cell_type: "markdown",
  metadata: {},
  source,
  ...extra,
});
export const codeCell = (source, outputs = []) => ({
  cell_type: "code",
  metadata: {},
  execution_count: outputs.length > 0 ? 1 : null,
  source,
  outputs,
});

/** The text of a notebook for our kernel. */
export function notebookOf(cells) {
  const kernelspec = { name: "o2cascade", display_name: "o2cascade", language: "typescript" };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: { kernelspec }, cells });
}
