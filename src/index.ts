export * from "./analysis/index.js";
export * from "./charts/index.js";
export { table, type Table } from "./data/table.js";
export {
  DataError,
  ImpossibleStateError,
  InputError,
  O2CascadeError,
  ParameterError,
  SolverError,
  UnknownNameError,
} from "./model/errors.js";
export type { Model } from "./model/model.js";
export type { Result } from "./model/result.js";
export * from "./models/index.js";
export { getModel, models } from "./registry.js";
