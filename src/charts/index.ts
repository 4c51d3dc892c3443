export type { Chart } from "./chart.js";
export { explore, type ExploreOptions } from "./explore.js";
export type { Annotation } from "./figure.js";
export type { AddOptions, LayoutOptions, PlotOptions } from "./options.js";
export { arrange, plot } from "./plot.js";
export { vegaLite } from "./raw.js";
