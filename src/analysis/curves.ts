import type { Source } from "../data/parse-table.js";
import { isNumeric } from "../data/render.js";
import type { Table } from "../data/table.js";
import { Vocabulary } from "../data/vocabulary.js";
import { DataError, lookUp } from "../model/errors.js";
import type { Quantity } from "../model/quantity.js";
import type { Result } from "../model/result.js";
import { zip } from "./subject.js";

/** One of a run's tables, read as curves along one of its columns. */
export interface Curve {
  table: string;
  x: string;
  quantities: Record<string, Quantity>;
}

function rises(data: Table, key: string): boolean {
  const { values } = data.column(key);
  return values.every(
    (value, row) => typeof value === "number" && (row === 0 || value >= Number(values[row - 1])),
  );
}

function curveOf(run: Result, table: string, chosenX?: string): Curve {
  const columns = run.tables[table].columns.filter(isNumeric);
  const keys = columns.map(({ key }) => key);
  const quantities = zip(
    keys,
    columns.map(({ label, unit }) => ({ label, unit })),
  );
  return { table, x: chosenX ?? keys[0], quantities };
}

/**
 * The table of `run` that the data are curves from: they must have its axis and, among such tables, the most of
 * its other columns. Undefined if they have no table's axis. A parameter is a condition, never an axis, unless named.
 */
export function findCurve(
  run: Result,
  source: Source,
  parameters: Readonly<Record<string, Quantity>>,
  choice: { table?: string; x?: string },
): Curve | undefined {
  const owner = `${run.model} ${run.experiment}`;
  if (choice.table !== undefined) lookUp(run.tables, choice.table, "table", owner);
  const curves = (choice.table === undefined ? Object.keys(run.tables) : [choice.table]).map((table) =>
    curveOf(run, table, choice.x),
  );
  const candidates = curves.flatMap((curve) => {
    const { x, quantities } = curve;
    const vocabulary = new Vocabulary([{ ...quantities, ...parameters }], source.columns);
    const keys = source.sheet.columns.flatMap((column) => vocabulary.match(column)?.key ?? []);
    const hasAxis =
      keys.includes(x) && Object.hasOwn(quantities, x) && (x === choice.x || !Object.hasOwn(parameters, x));
    const count = keys.filter((key) => key !== x && Object.hasOwn(quantities, key)).length;
    return hasAxis ? [{ curve, count: rises(run.tables[curve.table], x) ? count : 0 }] : [];
  });
  const [best] = candidates.sort((a, b) => b.count - a.count);
  if (best?.count) return best.curve;
  if (!best && choice.table === undefined && choice.x === undefined) return undefined;

  const offers = Object.keys(run.tables)
    .map((table) => curveOf(run, table))
    .filter(({ table, x }) => x !== undefined && rises(run.tables[table], x))
    .map(
      ({ table, x, quantities }) =>
        `\n${table}: ${Object.keys(quantities)
          .filter((key) => key !== x)
          .join(", ")} against ${x}`,
    );
  const hint =
    offers.length > 0
      ? `The columns must be those of one table, whose axis only rises:${offers.join("")}`
      : "It has none.";
  throw new DataError(`${source.sheet.name} matches no curve of ${owner}. ${hint}`);
}

/** The value at `x` on the straight line between its neighbours. Undefined beyond the ends, or in a gap. */
export function interpolate(xs: readonly number[], ys: readonly unknown[], x: number): number | undefined {
  let [low, high] = [0, xs.length - 1];
  // A converted unit can put the last point a rounding error beyond the end.
  const slack = 1e-9 * (xs[high] - xs[low]);
  if (!(x >= xs[low] - slack && x <= xs[high] + slack)) return undefined;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  const [below, above] = [ys[low], ys[high]];
  if (typeof below !== "number" || typeof above !== "number") return undefined;
  return xs[high] === xs[low] ? above : below + ((above - below) * (x - xs[low])) / (xs[high] - xs[low]);
}
