import type { Spec as VegaSpec } from "vega";
import { isRecord } from "../../../src/charts/check.js";
import type { Spec } from "../../../src/charts/layers.js";
import { compileSpec } from "../vega.js";

const INPUT_TYPES = ["range", "checkbox", "radio", "select", "number", "text", "search", "color"];
const INPUT_KEYS = ["input", "name", "min", "max", "step", "options", "labels", "debounce", "placeholder"];

/** Vega copies any other key of a binding to the input as an attribute, event handlers included. */
function plainBinding(bind: unknown): unknown {
  if (!isRecord(bind) || !INPUT_TYPES.includes(bind.input as string)) return undefined;
  return Object.fromEntries(Object.entries(bind).filter(([key]) => INPUT_KEYS.includes(key)));
}

/** Compiles a stranger's spec, without the means to reach the page, the network or a timer. */
export function disarm(spec: Spec): VegaSpec {
  const compiled = compileSpec(spec);
  const inlineData = new Set<unknown>(
    compiled.data?.map((data) => ("values" in data ? data.values : undefined)),
  );
  const clean = (value: unknown): unknown => {
    // These two make output of any size, perhaps only on a click, which a rehearsal would not see.
    if (typeof value === "string" && /\b(sequence|pad)\s*\(/.test(value)) {
      throw new Error("Its spec calls sequence() or pad(), which the viewer does not run.");
    }
    if (typeof value !== "object" || value === null || inlineData.has(value)) return value;
    if (Array.isArray(value)) return value.map(clean);
    const entries = Object.entries(value).flatMap(([key, entry]) => {
      if (key === "url") throw new Error("Its spec names a URL, and the viewer loads none.");
      const kept =
        key === "bind" ? plainBinding(entry) : key === "href" || key === "cursor" ? undefined : clean(entry);
      return kept === undefined ? [] : [[key, kept]];
    });
    return Object.fromEntries(entries);
  };
  const cleaned = clean(compiled) as VegaSpec;
  const drags = ["pointermove", "pointerup", "mousemove", "mouseup"];
  const events = { bind: "container", timer: false, selector: false, window: drags, globalCursor: false };
  return { ...cleaned, config: { ...cleaned.config, events } } as VegaSpec;
}
