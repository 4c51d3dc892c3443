export type { Chart } from "./chart.js";
export type { Annotation } from "./figure.js";
export type { AddOptions, LayoutOptions, PlotOptions } from "./options.js";
export { arrange, plot } from "./plot.js";
