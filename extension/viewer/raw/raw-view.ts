import { mergeConfig } from "vega";
import { isRecord } from "../../../src/charts/check.js";
import type { Spec } from "../../../src/charts/layers.js";
import { PAINTS, themeConfig, THEMES, type Theme, type ThemeName } from "../../../src/charts/theme.js";
import { imageButtons } from "../chart/save.js";
import { element } from "../dom.js";
import type { Host, View } from "../host.js";
import { Client } from "../runner.js";
import { Tooltip, type TooltipRow } from "../tooltip.js";
import { createView, type SafeView } from "../vega.js";
import { disarm } from "./disarm.js";

function colorsOf(theme: Theme): string[] {
  return [...PAINTS.map((paint) => theme[paint]), ...theme.colors];
}

/** The spec over our defaults, with any of our light colours in it swapped for the theme's. */
function themed(spec: Spec, theme: Theme): Spec {
  const swaps = new Map<unknown, string>(
    colorsOf(THEMES.light).map((color, at) => [color, colorsOf(theme)[at]]),
  );
  const swapped = JSON.parse(JSON.stringify(spec), (_, value) => swaps.get(value) ?? value);
  const defaults = {
    ...themeConfig(theme),
    range: { category: [...theme.colors] },
    mark: { color: theme.colors[0] },
  };
  return { ...swapped, config: mergeConfig(defaults as never, swapped.config ?? {}) };
}

function tooltipRows(value: unknown): TooltipRow[] {
  if (value === undefined || value === null || value === "") return [];
  const entries = isRecord(value) ? Object.entries(value) : [["", value] as const];
  return entries.map(([name, entry]) => ({
    name,
    value: typeof entry === "string" ? entry : JSON.stringify(entry),
  }));
}

/** Draws a Vega-Lite spec as it is written, once the worker has shown that it can be drawn in good time. */
export class RawView implements View {
  readonly ready: Promise<void>;
  readonly #spec: Spec;
  readonly #client: Client;
  readonly #canvas = element("div", { class: "o2-raw" });
  readonly #tooltip: Tooltip;
  #theme: ThemeName;
  #shown?: SafeView;
  #isDisposed = false;

  constructor(root: HTMLElement, spec: Spec, host: Host) {
    this.#spec = spec;
    this.#theme = host.theme;
    this.#client = new Client(host);
    const save = imageButtons(() => ({ name: "chart", spec: disarm(themed(spec, THEMES.light)) }));
    const figure = element(
      "figure",
      { class: "o2-chart" },
      this.#canvas,
      element("div", { class: "o2-tools" }, ...save),
    );
    this.#tooltip = new Tooltip(figure);
    root.append(figure);
    this.ready = this.#client.run("rehearse", spec, false).then(() => {
      this.#client.close();
      return this.#draw();
    });
  }

  setTheme(theme: ThemeName): void {
    this.#theme = theme;
    if (this.#shown) void this.#draw();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#client.close();
    this.#shown?.view.finalize();
  }

  async #draw(): Promise<void> {
    if (this.#isDisposed) return;
    this.#shown?.view.finalize();
    // On a canvas, a colour such as url(…) cannot make the browser fetch anything.
    this.#shown = createView(disarm(themed(this.#spec, THEMES[this.#theme])), {
      renderer: "canvas",
      container: this.#canvas,
      hover: true,
      tooltip: (_, event, __, value) =>
        event ? this.#tooltip.show(tooltipRows(value), event) : this.#tooltip.hide(),
    });
    await this.#shown.run();
  }
}
