import { expect, test } from "vitest";
import { breathingControl, cascade } from "../../src/index.js";
import { hundredths, lesson, percent, rounded, tenths } from "./prose.js";

const run = (settings) => cascade.run("steady", settings).summary;
const JOG = { metabolicRatio: 4, atpDemand: 1 };
const arterial = (s) => [s.arterialPO2, s.arterialSaturation, s.arterialO2Content];

function staircase(says, rest) {
  says(rounded`Air | ${rest.ambientPO2} | Oxygen is ${percent(rest.ambientPO2 / rest.barometricPressure)}`);
  says(rounded`barometric pressure of ${rest.barometricPressure} mmHg`);
  const vapour = rest.barometricPressure * (1 - rest.inspiredPO2 / rest.ambientPO2);
  says(rounded`Trachea | ${rest.inspiredPO2} | The airways add ${vapour} mmHg`);
  says(rounded`Alveoli | ${rest.alveolarPO2} |`);
  says(rounded`Artery | ${rest.arterialPO2} |`);
  says(rounded`subtracts ${rest.alveolarPO2 - rest.arterialPO2} mmHg`);
  says(rounded`Capillary end | ${rest.venousPO2} | The muscle has taken ${percent(rest.extraction)}`);
  says(rounded`Mitochondria | ${rest.minCellPO2} |`);

  const body = breathingControl.run("step", { stimulusDuration: 20 }).parameters;
  const ratio = (body.tissueCO2Output + body.brainCO2Output) / (body.tissueO2Use + body.brainO2Use);
  const drop = rest.inspiredPO2 - rest.alveolarPO2;
  expect(rest.arterialPCO2 / ratio).toBeCloseTo(drop, 0);
  says(
    rounded`PCO₂ is ${rest.arterialPCO2} mmHg and $R$ is ${hundredths(ratio)}, so the drop is ${drop} mmHg`,
  );
}

function altitude(says, rest, climber) {
  const fall = (key) => 1 - climber[key] / rest[key];
  expect(fall("arterialPO2")).toBeGreaterThan(fall("barometricPressure"));
  expect(fall("arterialO2Content")).toBeLessThan(fall("barometricPressure") / 2);
  says(rounded`still ${percent(climber.ambientPO2 / climber.barometricPressure)} oxygen`);
  says(rounded`pressure is ${percent(fall("barometricPressure"))} lower`);
  says(rounded`from ${rest.arterialPO2} to ${climber.arterialPO2} mmHg, or ${percent(fall("arterialPO2"))}`);
  says(rounded`PCO₂ down to ${climber.arterialPCO2} mmHg`);
  says(
    rounded`from ${tenths(rest.arterialO2Content)} to ${tenths(climber.arterialO2Content)} mM, or ${percent(fall("arterialO2Content"))}`,
  );
  says(rounded`still ${percent(climber.arterialSaturation)} saturated`);
  says(
    rounded`lose only ${rest.minCellPO2 - climber.minCellPO2} mmHg, though the artery lost ${rest.arterialPO2 - climber.arterialPO2}.`,
  );
  says(rounded`${percent(climber.apnoeaFraction)} of the time`);
}

function anaemia(says, rest, climber) {
  const patient = run({ hematocrit: 0.25 });
  expect(arterial(patient).slice(0, 2)).toEqual(arterial(rest).slice(0, 2));
  expect(patient.mvo2).toBeCloseTo(rest.mvo2, 1);
  expect(patient.minCellPO2).toBeLessThan(climber.minCellPO2);
  says(rounded`reassuring ${percent(patient.arterialSaturation)}`);
  says(rounded`content is only ${tenths(patient.arterialO2Content)} mM`);
  says(
    rounded`extract ${percent(patient.extraction)} of what arrives, in place of ${percent(rest.extraction)}`,
  );
  says(rounded`see ${patient.minCellPO2} mmHg. That is worse than the climber's ${climber.minCellPO2},`);

  const mask = run({ hematocrit: 0.25, inspiredO2: 0.6 });
  const transfused = run({ hematocrit: 0.3 });
  expect(transfused.arterialO2Content).toBeGreaterThan(mask.arterialO2Content);
  expect(mask.minCellPO2).toBeCloseTo(transfused.minCellPO2, 0);
  expect(mask.minCellPO2).toBeLessThan(rest.minCellPO2 - 5);
  says(rounded`arterial PO₂ to ${mask.arterialPO2} mmHg`);
  says(rounded`reaches only ${tenths(mask.arterialO2Content)} mM`);
  says(rounded`brings content to ${tenths(transfused.arterialO2Content)} mM`);
  says(rounded`the normal ${rest.minCellPO2} mmHg`);
}

function exercise(says, rest) {
  const jog = run(JOG);
  const lastStep = (s) => s.venousPO2 - s.minCellPO2;
  expect(jog.arterialPO2).toBeCloseTo(rest.arterialPO2, 0);
  expect(jog.arterialPCO2).toBeCloseTo(rest.arterialPCO2, 0);
  expect(jog.venousPO2).toBeGreaterThanOrEqual(rest.venousPO2);
  says(rounded`stays at ${jog.arterialPO2} mmHg`);
  says(rounded`from ${rest.alveolarVentilation} to ${jog.alveolarVentilation} l/min`);
  says(rounded`a little, from ${rest.minCellPO2} to ${jog.minCellPO2} mmHg`);
  says(rounded`uses ${tenths(jog.mvo2 / rest.mvo2)} times as much oxygen`);
  says(rounded`flow is ${tenths(jog.coronaryFlow / rest.coronaryFlow)} times as great`);
  says(rounded`${lastStep(jog)} mmHg in place of ${lastStep(rest)}.`);

  const all = run({ ...JOG, altitude: 3000, hematocrit: 0.3 });
  says(rounded`drops from ${jog.minCellPO2} to ${all.minCellPO2} mmHg`);
  says(rounded`falls by less than ${Math.ceil(100 * (1 - all.crpAtpRatio / jog.crpAtpRatio))} %`);

  const [edge, starved] = [1, 0.8].map((coronaryFlow) => run({ ...JOG, coronaryFlow }));
  expect(edge.mvo2 / jog.mvo2).toBeGreaterThan(0.99);
  expect(edge.minCellPO2).toBeLessThan(0.5);
  expect(starved.mvo2 / jog.mvo2).toBeLessThan(0.9);
  expect(starved.atpConsumption / jog.atpConsumption).toBeLessThan(0.9);
  expect(arterial(starved)).toEqual(arterial(jog));
  expect(run({ coronaryFlow: 1 }).minCellPO2).toBeGreaterThan(15);
  says(rounded`flow is about ${edge.coronaryFlow} ml/min/g`);
}

test("the numbers and answers of the cascade lesson are those of the model", () => {
  const { says, otherNumbers } = lesson("2-oxygen-cascade");
  const { summary: rest, parameters } = cascade.run("steady");
  const climber = run({ altitude: 3000 });
  says(rounded`fallen from ${hundredths(parameters.hematocrit)}`);
  says(rounded`ATP from ${hundredths(parameters.atpDemand)}`);
  staircase(says, rest);
  altitude(says, rest, climber);
  anaemia(says, rest, climber);
  exercise(says, rest);
  expect(otherNumbers(), "only settings are left").toEqual([0.25, 0.3, 1, 4, 60, 3000]);
});
