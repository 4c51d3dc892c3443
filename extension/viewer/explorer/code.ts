import * as library from "../../../src/models/index.js";
import { getModel } from "../../../src/registry.js";
import type { RunRequest } from "../jobs.js";

/** TypeScript that makes the same run and chart. The keys must have been checked against the model. */
export function codeFor({ model, experiment, view, set }: RunRequest): string {
  const [name] = Object.entries<unknown>(library).find(([, entry]) => entry === getModel(model)) ?? [];
  const entries = Object.entries(set).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  const settings = entries.length > 0 ? `, { ${entries.join(", ")} }` : "";
  return [
    `import { ${name}, plot } from "o2cascade";`,
    "",
    `const run = ${name}.run(${JSON.stringify(experiment)}${settings});`,
    `plot(run, { view: ${JSON.stringify(view)} });`,
  ].join("\n");
}
