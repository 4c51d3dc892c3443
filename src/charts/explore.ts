import { DISPLAY, type Displayable } from "../model/display.js";
import { InputError, lookUp } from "../model/errors.js";
import { Model, type Signatures } from "../model/model.js";
import { getModel } from "../registry.js";
import { describeValue } from "../data/text.js";
import { isRecord, must, options, text, texts } from "./check.js";
import { viewBundle, type ExplorerState } from "./descriptor.js";
import { describePanels } from "./spec.js";

export interface ExploreOptions<Settings = Readonly<Record<string, unknown>>> {
  /** The parameters that get a slider. Readers can add any other. Default: the experiment's own choice. */
  controls?: readonly (keyof Settings & string)[];
  /** The settings to start from. Default: the paper's. */
  set?: Settings;
  /** Which of the experiment's charts to show first. Default: its first. */
  view?: string;
}

const checkOptions = options({ controls: texts, set: must("an object of settings", isRecord), view: text });

/**
 * Shows an experiment's charts with sliders. The model is solved in the browser, so they work with no kernel.
 *
 *     explore(breathingControl, "step", { controls: ["inspiredO2"], set: { recoveryDuration: 600 } })
 */
export function explore<S extends Signatures, Name extends keyof S & string>(
  model: Model<S>,
  experiment?: Name,
  options?: ExploreOptions<S[Name]["settings"]>,
): Displayable;
/** Shows an experiment of the model with this id, such as "breathing-control", with sliders. */
export function explore(model: string, experiment?: string, options?: ExploreOptions): Displayable;
export function explore(given: unknown, name?: string, options: ExploreOptions = {}): Displayable {
  if (typeof given !== "string" && !(given instanceof Model)) {
    throw new InputError(`explore needs a model or its id, but got ${describeValue(given)}.`);
  }
  const model = getModel(typeof given === "string" ? given : given.id);
  const experiment = name ?? Object.keys(model.experiments)[0];
  text(experiment, "The experiment of explore");
  const declaration = model.experiment(experiment);
  checkOptions(options, "explore");
  const { controls = declaration.controls, set = {}, view = Object.keys(declaration.views)[0] } = options;
  const owner = `${model.id} ${experiment}`;
  for (const key of controls) lookUp(declaration.parameters, key, "parameter", owner);

  const run = model.run(experiment, set);
  const chart = run.view(view);
  const state: ExplorerState = {
    model: model.id,
    experiment,
    view,
    controls: [...new Set(controls)],
    set: JSON.parse(JSON.stringify({ ...set, ...run.inputs })),
  };
  const lines = [
    `Explorer of ${owner}: ${declaration.title}`,
    `Sliders: ${state.controls.join(", ") || "none"}`,
  ];
  const plain = [...lines, ...describePanels(chart.figure)].join("\n");
  return { [DISPLAY]: () => viewBundle({ kind: "explorer", ...state }, chart.spec, plain) };
}
