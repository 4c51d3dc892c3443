import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { textWidth } from "../../src/charts/text.js";
import { compactSvg } from "./compact.js";

// A picture must depend on its spec alone: not on a native canvas that happens to be installed, nor on earlier pictures.
const { textMetrics, resetSVGDefIds, setRandom, randomLCG } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number; fontWeight?: string | number }, text: unknown): number };
  resetSVGDefIds(): void;
  setRandom(random: () => number): void;
  randomLCG(seed: number): () => number;
};
textMetrics.width = ({ fontSize = 11, fontWeight }, text) =>
  textWidth(String(text ?? ""), fontSize, fontWeight === "bold");

/** A Vega-Lite spec as compact SVG. It loads no file or URL, and throws rather than leave a part out. */
export async function drawSvg(spec: object): Promise<string> {
  resetSVGDefIds();
  setRandom(randomLCG(1));
  // Vega logs a failure and carries on, which would give a picture with parts missing.
  const problems: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [problem]) => problems.push(problem));
  const refuse = (): Promise<never> => {
    problems.push("the kernel loads no file or URL for a chart, so put the data in the spec");
    return Promise.reject(new Error("refused"));
  };
  const loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };
  const view = new vega.View(vega.parse(compile(spec as TopLevelSpec, { logger }).spec), {
    renderer: "none",
    loader,
    logger,
  });
  try {
    const svg = await view.toSVG();
    if (problems.length > 0) throw new Error(String(problems[0]));
    return compactSvg(svg);
  } finally {
    view.finalize();
  }
}
