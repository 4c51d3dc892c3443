import { DISPLAY, VEGA_LITE_MIME_TYPE, VIEW_MIME_TYPE, type MimeBundle } from "../model/display.js";
import { DataError, InputError, UnknownNameError } from "../model/errors.js";
import { heading } from "../model/quantity.js";
import type { Annotation, Figure, Panel } from "./figure.js";
import type { AddOptions, LayoutOptions, PlotSource } from "./options.js";
import { buildPanels } from "./panels.js";
import { writeSpec, type Spec } from "./spec.js";

/** A chart of one or more panels. Methods return new charts. */
export class Chart {
  /** What the chart shows. */
  readonly figure: Figure;

  /** Charts come from `plot`. */
  constructor(figure: Figure) {
    this.figure = figure;
  }

  /** The Vega-Lite spec, with its data. It is valid in versions 5 and 6. */
  get spec(): Spec {
    return writeSpec(this.figure);
  }

  /** With another title, note or layout. */
  with(options: LayoutOptions): Chart {
    const { title = this.figure.title, note = this.figure.note } = options;
    const { columns = this.figure.columns, height = this.figure.height } = options;
    return new Chart({ ...this.figure, title, note, columns, height });
  }

  /** With more series drawn over these, such as another run or your own measurements. */
  add(source: PlotSource, options: AddOptions = {}): Chart {
    const { panels } = this.figure;
    const targets = options.panel === undefined ? panels : this.#panelsAt(options.panel);
    const added = buildPanels(source, options).panels;
    const placed = new Set<Panel>();
    const merged = panels.map((panel) => {
      if (!targets.includes(panel)) return panel;
      const fitting = added.filter(
        ({ series }) =>
          options.panel !== undefined ||
          panels.length === 1 ||
          panel.series.some(({ xKey, yKey }) =>
            series.some((other) => other.xKey === xKey && other.yKey === yKey),
          ),
      );
      for (const other of fitting) {
        checkUnits(panel, other);
        placed.add(other);
      }
      return { ...panel, series: [...panel.series, ...fitting.flatMap(({ series }) => series)] };
    });
    const stray = added.find((panel) => !placed.has(panel));
    if (stray) {
      const { xKey, yKey } = stray.series[0];
      throw new DataError(`No panel plots "${yKey}" against "${xKey}". Choose one with the option panel.`);
    }
    return new Chart({ ...this.figure, panels: merged });
  }

  /** With labelled points, arrows, lines or bands. */
  annotate(...annotations: Annotation[]): Chart {
    const targets = annotations.map(({ kind, panel }) => {
      if (panel !== undefined) return this.#panelsAt(panel);
      return kind === "line" || kind === "band" ? this.figure.panels : this.#panelsAt(0);
    });
    const panels = this.figure.panels.map((panel) => ({
      ...panel,
      annotations: [...panel.annotations, ...annotations.filter((_, at) => targets[at].includes(panel))],
    }));
    return new Chart({ ...this.figure, panels });
  }

  [DISPLAY](): MimeBundle {
    const { title, note, panels } = this.figure;
    const axes = panels.map(({ x, y }) => `${heading(y)} against ${heading(x)}`);
    return {
      [VIEW_MIME_TYPE]: { version: 1, kind: "chart" },
      [VEGA_LITE_MIME_TYPE]: this.spec,
      "text/plain": [title ?? "Chart", ...axes, note].filter(Boolean).join("\n"),
    };
  }

  #panelsAt(place: number | string): readonly Panel[] {
    const { panels } = this.figure;
    if (typeof place === "number") {
      if (!panels[place])
        throw new InputError(`There is no panel ${place}: they run from 0 to ${panels.length - 1}.`);
      return [panels[place]];
    }
    const keys = panels.map(({ series }) => series.map(({ yKey }) => yKey));
    if (!keys.flat().includes(place)) throw new UnknownNameError("panel", place, [...new Set(keys.flat())]);
    return panels.filter((_, at) => keys[at].includes(place));
  }
}

function checkUnits(panel: Panel, added: Panel): void {
  for (const axis of ["x", "y"] as const) {
    const [there, given] = [panel[axis].unit, added[axis].unit];
    if (there && given && there !== given) {
      throw new DataError(
        `The ${axis} axis is in ${there}, but the added ${added[axis].label} is in ${given}.`,
      );
    }
  }
}
