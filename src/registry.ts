import { lookUp } from "./model/errors.js";
import { Model } from "./model/model.js";
import * as library from "./models/index.js";

/** Every model in the library. */
export const models: readonly Model[] = Object.values<unknown>(library).filter(
  (entry) => entry instanceof Model,
);

/** The model with this id, such as "breathing-control". */
export function getModel(id: string): Model {
  return lookUp(Object.fromEntries(models.map((model) => [model.id, model])), id, "model");
}
