import { heading } from "../model/quantity.js";
import type { Figure } from "./figure.js";

/** A Vega-Lite spec as plain JSON. */
export type Spec = Record<string, unknown>;

export function writeSpec({ title, note, panels, columns }: Figure): Spec {
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v5.json",
    title: { text: title ?? "", subtitle: note ?? "" },
    columns,
    concat: panels.map(({ x, y, series }) => ({
      data: { values: series.map(({ name, x, y }) => ({ name, x, y })) },
      transform: [{ flatten: ["x", "y"] }],
      mark: "line",
      encoding: {
        x: { field: "x", type: "quantitative", title: heading(x) },
        y: { field: "y", type: "quantitative", title: heading(y), scale: { zero: false } },
        color: { field: "name", type: "nominal" },
      },
    })),
  };
}
