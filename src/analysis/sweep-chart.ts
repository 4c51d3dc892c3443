import type { Chart } from "../charts/chart.js";
import type { AxisOptions } from "../charts/options.js";
import { arrange, plot } from "../charts/plot.js";
import { Table } from "../data/table.js";
import { sizeOf, type Axis, type SweepPlan } from "./sweep-plan.js";

const MOST_LINES = 8;
const MOST_SCATTER_PANELS = 12;
// More would only swell the notebook.
const MOST_POINTS_DRAWN = 10_000;

const scaleOf = (axis: Axis): AxisOptions =>
  "scale" in axis && axis.scale === "log" ? { scale: "log" } : {};

function rowsOf(data: Table, rows: readonly number[]): Table {
  return new Table(
    data.columns.map((column) => ({ ...column, values: rows.map((row) => column.values[row]) })),
  );
}

/** Every so many values of each axis of a grid, or the first points of a sample. */
function thinned(data: Table, { axes, seed }: SweepPlan, most: number): Table {
  const rows = [...Array(data.rowCount).keys()];
  if (rows.length <= most || seed !== undefined) return rowsOf(data, rows.slice(0, most));
  const strides = axes.map(() => 1);
  const sizes = (): number[] => axes.map((axis, at) => Math.ceil(sizeOf(axis) / strides[at]));
  while (sizes().reduce((product, size) => product * size) > most)
    strides[sizes().indexOf(Math.max(...sizes()))]++;
  const kept = axes.map(({ key }, at) => {
    const { values } = data.column(key);
    return { values, levels: new Set([...new Set(values)].filter((_, level) => level % strides[at] === 0)) };
  });
  return rowsOf(
    data,
    rows.filter((row) => kept.every(({ values, levels }) => levels.has(values[row]))),
  );
}

export function sweepChart(whole: Table, plan: SweepPlan, outputs: readonly string[], note?: string): Chart {
  // The parameter with the most values goes along x.
  const axes = plan.seed === undefined ? plan.axes.toSorted((a, b) => sizeOf(b) - sizeOf(a)) : plan.axes;
  const [first, second] = axes;
  const isScatter = plan.seed !== undefined || axes.length > 2;
  const shown = isScatter
    ? outputs.slice(0, Math.max(1, Math.floor(MOST_SCATTER_PANELS / axes.length)))
    : outputs;
  const panelCount = shown.length * (isScatter ? axes.length : 1);
  const some = thinned(whole, plan, Math.ceil(MOST_POINTS_DRAWN / panelCount));
  const xs = some.numbers(first.key);
  const data = rowsOf(
    some,
    [...xs.keys()].sort((a, b) => xs[a] - xs[b]),
  );

  const charts = shown.flatMap((y): Chart[] => {
    if (isScatter)
      return axes.map((axis) => plot(data, { x: axis.key, y, mark: "points", xAxis: scaleOf(axis) }));
    const along = { x: first.key, xAxis: scaleOf(first) };
    if (!second || sizeOf(second) <= MOST_LINES) {
      return [
        plot(data, { ...along, y, by: second?.key, mark: sizeOf(first) <= 25 ? "line-points" : "line" }),
      ];
    }
    return [plot(data, { ...along, y: second.key, yAxis: scaleOf(second), fill: y })];
  });
  const thinning =
    some.rowCount < whole.rowCount && `${some.rowCount} of ${whole.rowCount} points are drawn.`;
  const columns = isScatter && axes.length > 1 ? Math.min(axes.length, 3) : Math.min(charts.length, 2);
  return arrange(charts, { columns, note: [note, thinning].filter(Boolean).join(" ") || undefined });
}
