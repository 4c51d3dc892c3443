import Papa from "papaparse";
import { DataError } from "../model/errors.js";
import { isNumber } from "./cells.js";
import type { Cell } from "./table.js";

/** A file's cells, before we know which are headings. Row 1 of a spreadsheet is `rows[0]`. */
export interface Grid {
  /** The file, as errors name it. */
  name: string;
  /** Text is trimmed, and an empty cell is null. */
  rows: Cell[][];
  /** Absent in a workbook. */
  delimiter?: string;
}

// A comma comes last, because it may be a decimal mark.
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_SAMPLED = 300;

/** Papa's own guess is misled by titles and decimal commas. The right delimiter frees the most numbers. */
function findDelimiter(text: string): string {
  const counts = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: ROWS_SAMPLED });
    return data.flatMap((cells) => (cells.length > 1 ? cells.filter(isNumber) : [])).length;
  });
  const most = Math.max(...counts);
  if (most > 0) return DELIMITERS[counts.indexOf(most)];
  return DELIMITERS.find((delimiter) => text.includes(delimiter)) ?? " ";
}

export function tidyCell(text: string): string | null {
  return text.replace(/[\u200b-\u200f\u2060\ufeff]/g, "").trim() || null;
}

/** Splits text whose lines end in "\n" at its tabs, semicolons, bars, commas or spaces. */
export function splitText(text: string, name: string): Grid {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const delimiter = declared?.[1] ?? findDelimiter(body);
  if (delimiter === " ") {
    // A unit in brackets stays with its name.
    const rows = body.split("\n").map((line) =>
      line
        .trim()
        .split(/ +(?![ [(])/)
        .map(tidyCell),
    );
    return { name, rows, delimiter };
  }
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: "\n" });
  if (errors.length > 0) {
    throw new DataError(`${name}, row ${(errors[0].row ?? 0) + 1}: a quotation mark has no partner.`);
  }
  // Papa leaves the quotes on a cell that starts with a space.
  const rows = data.map((cells) => cells.map((cell) => tidyCell(cell.replace(/^ +"(.*)" *$/, "$1"))));
  return { name, rows, delimiter };
}
