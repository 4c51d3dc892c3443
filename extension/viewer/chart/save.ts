import type { Spec as VegaSpec } from "vega";
import { button, download } from "../dom.js";
import { createView } from "../vega.js";

/** 300 dots to the inch, for a figure as wide as a journal's page. */
const PNG_SCALE = 3;

async function picture(spec: VegaSpec, format: "svg" | "png"): Promise<Blob | string> {
  const { view } = createView(spec);
  try {
    if (format === "svg") return await view.toSVG();
    const canvas = await view.toCanvas(PNG_SCALE);
    return await new Promise((resolve, reject) =>
      canvas.toBlob((blob) =>
        blob ? resolve(blob) : reject(new Error("The image is too large for a PNG.")),
      ),
    );
  } finally {
    view.finalize();
  }
}

export function imageButtons(current: () => { name: string; spec: VegaSpec }): HTMLButtonElement[] {
  return (["svg", "png"] as const).map((format) =>
    button(format.toUpperCase(), `Save as ${format.toUpperCase()}`, async () => {
      const { name, spec } = current();
      download(name, format, await picture(spec, format));
    }),
  );
}
