import { button, download, element, messageOf } from "../dom.js";
import { svgUrl } from "../still.js";

/** 300 dots to the inch, for a figure as wide as a journal's page. */
const PNG_SCALE = 3;
const MOST_PIXELS = 6e7;

async function toPng(svg: string): Promise<Blob> {
  const image = element("img", { src: svgUrl(svg) });
  await image.decode();
  const scale = Math.min(PNG_SCALE, Math.sqrt(MOST_PIXELS / (image.width * image.height)));
  const canvas = new OffscreenCanvas(scale * image.width, scale * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Buttons that save what `draw` gives, or else say why not in `note`. */
export function imageButtons(
  name: () => string,
  draw: () => Promise<string | undefined>,
  note: HTMLElement,
): HTMLButtonElement[] {
  return (["svg", "png"] as const).map((format) =>
    button(format.toUpperCase(), `Save as ${format.toUpperCase()}`, async () => {
      try {
        const svg = await draw();
        if (svg) download(name(), format, format === "svg" ? svg : await toPng(svg));
      } catch (error) {
        note.textContent = `The chart could not be saved. ${messageOf(error)}`;
      }
    }),
  );
}
