import type { Spec } from "../../../src/charts/layers.js";
import { createView } from "../vega.js";
import { disarm } from "./disarm.js";

const MOST_PIXELS = 16e6;
const MOST_SVG_CHARACTERS = 1e7;

/** Draws a spec unseen, to learn whether the page can afford it. Throws if not. */
export async function rehearse(spec: Spec): Promise<void> {
  const { view, run } = createView(disarm(spec));
  try {
    await run();
    const svg = await view.toSVG();
    const [, width, height] = /viewBox="0 0 (\S+) ([^"]+)"/.exec(svg) ?? [];
    if (svg.length > MOST_SVG_CHARACTERS || !(Number(width) * Number(height) <= MOST_PIXELS)) {
      throw new Error("Its spec draws too large a picture.");
    }
  } finally {
    view.finalize();
  }
}
