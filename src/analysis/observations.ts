import { readColumns, type ReadColumn, type Source } from "../data/parse-table.js";
import type { SkippedRow } from "../data/sheet.js";
import { Vocabulary, type Meaning } from "../data/vocabulary.js";
import { DataError, ImpossibleStateError, SolverError } from "../model/errors.js";
import type { Quantity } from "../model/quantity.js";
import { findCurve, type Curve } from "./curves.js";
import { checkKeys } from "./options.js";
import { zip, type Subject } from "./subject.js";
import { weigher, type WeightOptions } from "./weights.js";

export interface DataOptions<
  Observable extends string = string,
  TableName extends string = string,
> extends WeightOptions {
  /** The columns to fit. Default: each that names a summary value, or a column of the curve, and no parameter. */
  observe?: readonly Observable[];
  /** Fit curves from this table of the run. Default: the table whose axis and columns the data have, if any. */
  table?: TableName;
  /** The curves' axis. Default: the table's first column. */
  x?: string;
}

/** One measured number. */
export interface Point {
  row: number;
  /** Its place in `cases`. */
  case: number;
  key: string;
  /** Its place along the curve. */
  x?: number;
  value: number;
  weight: number;
  error?: number;
}

/** A user's data, as plain values in the model's units. */
export interface Observations {
  /** The file, as errors name it. */
  name: string;
  curve?: Pick<Curve, "table" | "x">;
  conditions: string[];
  observed: string[];
  quantities: Record<string, Quantity>;
  /** Rows with the same conditions share one run. */
  cases: Record<string, number>[];
  points: Point[];
  skipped: SkippedRow[];
  /** How the data were read. */
  notes: string[];
}

/** Tables are known only from a run, which is spared if every column is a parameter or a summary value. */
function curveFor(
  subject: Subject,
  source: Source,
  options: DataOptions,
  start: Record<string, number>,
): Curve | undefined {
  const { parameters, summary } = subject.declaration;
  const vocabulary = new Vocabulary([summary, parameters], source.columns);
  const keys = source.sheet.columns.map((column) => vocabulary.match(column)?.key);
  const isAskedFor = options.table !== undefined || options.x !== undefined;
  if (!isAskedFor && keys.every(Boolean)) return undefined;
  try {
    return findCurve(subject.run(start), source, parameters, options);
  } catch (error) {
    const runFailed = error instanceof SolverError || error instanceof ImpossibleStateError;
    // The rows' own conditions may yet make the model work.
    if (runFailed && !isAskedFor && keys.some((key) => key && Object.hasOwn(parameters, key)))
      return undefined;
    throw error;
  }
}

function checkRoles(
  subject: Subject,
  free: string[],
  data: Pick<Observations, "name" | "conditions" | "observed">,
  columns: ReadColumn[],
): void {
  const { name, conditions, observed } = data;
  const headings = columns.map((column) => `"${column.name}"`).join(", ");
  if (observed.length === 0) {
    const { parameters, summary } = subject.declaration;
    const keys = Object.keys(summary).filter((key) => !Object.hasOwn(parameters, key));
    throw new DataError(
      `${name} has nothing to fit: its columns are ${headings}. Name one after a result of ${subject.title}: ${keys.join(", ")}.`,
    );
  }
  for (const key of conditions) {
    const clash = free.includes(key) ? "free" : Object.hasOwn(subject.set, key) && "set";
    if (clash)
      throw new DataError(
        `${key} is ${clash}, but ${name} also has it as a condition. Remove one of the two.`,
      );
  }
}

/** Sorts the columns into conditions and observations, and leaves out the rows that lack either. */
export function gatherObservations(
  subject: Subject,
  source: Source,
  options: DataOptions,
  start: Record<string, number>,
): Observations {
  const { name, rowNumbers } = source.sheet;
  const { parameters, summary } = subject.declaration;
  const curve = curveFor(subject, source, options, start);
  const results = curve?.quantities ?? summary;
  const chosen =
    options.observe && checkKeys("observe", options.observe, "result", Object.keys(results), subject.title);
  const meanings: Record<string, Meaning> = { ...results, ...parameters };
  for (const key of [...(chosen ?? []), ...(curve ? [curve.x] : [])]) meanings[key] = results[key];

  const { columns, remarks } = readColumns(source, [meanings]);
  const vocabulary = new Vocabulary([meanings], source.columns);
  const known = columns.filter(
    (column, at) => vocabulary.match(source.sheet.columns[at]) && Object.hasOwn(meanings, column.key),
  );
  const keys = known.map(({ key }) => key);
  const conditions = keys.filter(
    (key) => meanings[key] === parameters[key] && key !== curve?.x && !chosen?.includes(key),
  );
  const observed = chosen
    ? checkKeys("observe", chosen, "column", keys, name)
    : keys.filter((key) => !conditions.includes(key) && key !== curve?.x);
  checkRoles(subject, Object.keys(start), { name, conditions, observed }, columns);
  const places = [...conditions, ...(curve ? [curve.x] : [])];
  if (places.length === 0 && rowNumbers.length > 1 && !chosen) {
    throw new DataError(
      `No column of ${name} names a parameter of ${subject.title}, so every row would be the same run. Its columns are ${columns.map((column) => `"${column.name}"`).join(", ")}. If the rows are repeats, name the columns to fit with the option observe.`,
    );
  }

  const byKey = zip(keys, known);
  const weigh = weigher(
    source,
    columns,
    observed.map((key) => byKey[key]),
    options,
  );
  const valueAt = (key: string, at: number): number | null => byKey[key].values[at] as number | null;
  const caseNumbers = new Map<string, number>();
  const cases: Observations["cases"] = [];
  const points: Point[] = [];
  const skipped = [...source.sheet.skipped];
  rowNumbers.forEach((row, at) => {
    const lacking = places.find((key) => valueAt(key, at) === null);
    if (lacking) return void skipped.push({ row, reason: `no ${lacking}` });
    for (const key of observed) {
      const value = valueAt(key, at);
      const weighing = value === null ? `no ${key}` : weigh.at(key, at);
      if (typeof weighing === "string") {
        skipped.push({
          row,
          reason: observed.length > 1 ? `${weighing} (any other values are used)` : weighing,
        });
        continue;
      }
      const values = conditions.map((condition) => valueAt(condition, at)!);
      if (!caseNumbers.has(values.join()))
        caseNumbers.set(values.join(), cases.push(zip(conditions, values)) - 1);
      points.push({
        row,
        case: caseNumbers.get(values.join())!,
        key,
        x: curve && valueAt(curve.x, at)!,
        value: value!,
        ...weighing,
      });
    }
  });
  if (points.length === 0)
    throw new DataError(
      `${name} has no complete row to fit: row ${skipped.at(-1)?.row} has ${skipped.at(-1)?.reason}.`,
    );

  const used = [...places, ...observed];
  const ignored = columns.filter(
    (column) => !used.some((key) => byKey[key] === column) && !weigh.columns.includes(column),
  );
  return {
    name,
    curve: curve && { table: curve.table, x: curve.x },
    conditions,
    observed: observed.filter((key) => points.some((point) => point.key === key)),
    quantities: zip(
      used,
      used.map((key) => ({ label: meanings[key].label, unit: meanings[key].unit })),
    ),
    cases,
    points,
    skipped: skipped.sort((a, b) => a.row - b.row),
    notes: [
      ...remarks,
      ...(ignored.length > 0
        ? [`Columns not used: ${ignored.map((column) => `"${column.name}"`).join(", ")}.`]
        : []),
      ...weigh.notes,
    ],
  };
}
