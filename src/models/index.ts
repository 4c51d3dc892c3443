export * from "./breathing-control/index.js";
export * from "./lung-exchange/index.js";
export * from "./hemoglobin/index.js";
export * from "./capillary-exchange/index.js";
export * from "./oxygen-tracer/index.js";
export * from "./muscle-metabolism/index.js";
export * from "./cardiac-energetics/index.js";
export * from "./cascade/index.js";
