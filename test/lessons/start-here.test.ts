import { expect, test } from "vitest";
import { breathingControl } from "../../src/index.js";
import { lesson, rounded, tenths } from "./prose.js";

test("the numbers and answers of the first lesson are those of the model", () => {
  const { says, otherNumbers } = lesson("1-start-here");
  const { summary: hard, parameters } = breathingControl.run("hyperventilation");
  expect(parameters.stimulusDuration).toBe(120);
  says(rounded`breathed at ${parameters.forcedVentilationRatio} times`);
  says(rounded`Change the \`${parameters.forcedVentilationRatio}\``);
  says(rounded`stops breathing for ${hard.firstApnoeaDuration} s`);
  says(
    rounded`was ${hard.restArterialPO2} mmHg at rest, falls to ${hard.minArterialPO2}, and it takes ${hard.apnoeaCount} pauses`,
  );

  const gentle = breathingControl.run("hyperventilation", { forcedVentilationRatio: 4 }).summary;
  expect(gentle.firstApnoeaDuration).toBeGreaterThan(hard.firstApnoeaDuration / 2);
  says(rounded`Longer than half: ${gentle.firstApnoeaDuration} s, against ${hard.firstApnoeaDuration} s`);
  says(
    rounded`resting ${hard.restArterialPCO2} mmHg, the gentler effort takes PCO₂ down to ${gentle.minArterialPCO2}`,
  );
  says(rounded`twice that effort only to ${hard.minArterialPCO2}.`);

  const withCO2 = breathingControl.run("hyperventilation", { inspiredCO2: 0.05 }).summary;
  expect(withCO2.apnoeaCount).toBe(0);
  expect(withCO2.maxArterialPO2).toBeCloseTo(hard.maxArterialPO2, 0);
  says(rounded`never falls below ${tenths(withCO2.minArterialPCO2)} mmHg`);

  expect(otherNumbers(), "only settings are left").toEqual([0.05, 4, 5]);
});
