import type { MimeBundle } from "../../src/model/display.js";
import { element } from "./dom.js";

function textOf(value: unknown): string {
  return [value]
    .flat()
    .filter((line) => typeof line === "string")
    .join("");
}

/** An output's static image, or failing that its text. Inside an <img>, SVG can neither run script nor load anything. */
export function stillOf(bundle: MimeBundle): HTMLElement {
  const [svg, png, text] = ["image/svg+xml", "image/png", "text/plain"].map((type) => textOf(bundle[type]));
  if (!svg && !png) return element("pre", { class: "o2-code" }, text.slice(0, 4000));
  const src = svg
    ? `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg.replace(/\p{Cs}/gu, ""))}`
    : `data:image/png;base64,${encodeURIComponent(png.replace(/[^\w+/=]/g, ""))}`;
  return element("img", { class: "o2-still", src, alt: text.slice(0, 400) });
}
