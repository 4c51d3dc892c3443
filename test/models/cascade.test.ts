import { describe, expect, test } from "vitest";
import {
  breathingControl,
  cardiacEnergetics,
  cascade,
  hemoglobin,
  ImpossibleStateError,
} from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { tallyRandomRuns } from "../support/sampling.js";

const steady = (settings = {}) => cascade.run("steady", settings);
const course = (key, values, rest = {}) => values.map((value) => steady({ ...rest, [key]: value }).summary);

describe.each([
  {},
  { altitude: 3000, hematocrit: 0.3, atpDemand: 0.9 },
  { altitude: 1000, inspiredO2: 0.16, metabolicRatio: 3, coronaryFlow: 0.3 },
])("%j equals its parts run separately", (settings) => {
  const { summary, parameters } = steady(settings);
  const { inspiredO2, metabolicRatio, hematocrit, atpDemand, coronaryFlow } = parameters;
  const { arterialPO2, arterialPCO2 } = summary;

  test("the gases are those of the breathing model, sampled from 10 to 20 minutes", () => {
    const dryPressure = summary.barometricPressure - 47;
    const run = breathingControl.run("step", {
      dryPressure,
      inspiredO2,
      metabolicRatio,
      stimulusDuration: 1200,
    });
    const breaths = run.tables.breaths.rows();
    const samples = Array.from({ length: 6000 }, (_, at) =>
      breaths.find(({ end }) => end > 600.05 + at / 10),
    );
    const mean = (key) => samples.reduce((sum, breath) => sum + breath[key], 0) / samples.length;
    const gases = { arterialPO2: mean("arterialPO2"), arterialPCO2: mean("arterialPCO2") };
    expectClose(summary, { ...gases, alveolarPO2: gases.arterialPO2 + 4 }, 2e-4);
    expect(summary.apnoeaFraction).toBeCloseTo(mean("apnoea"), 3);
  });

  test("the blood is that of the haemoglobin model", () => {
    const blood = hemoglobin.run("point", { po2: arterialPO2, pco2: arterialPCO2, hematocrit }).summary;
    expect(summary).toMatchObject({
      arterialSaturation: blood.o2Saturation,
      arterialO2Content: blood.o2Content,
    });
  });

  test("the heart is that of the cardiac model", () => {
    const bloodFlow = coronaryFlow ?? 0.3326 + 2.315 * atpDemand;
    const heart = cardiacEnergetics.run("steady", {
      arterialPO2,
      hematocrit,
      atpDemand,
      bloodFlow,
      adpInhibition: 10,
    });
    const { venousPO2, minCellPO2, crpAtpRatio, mvo2 } = heart.summary;
    expect(summary).toMatchObject({ venousPO2, minCellPO2, crpAtpRatio, mvo2, coronaryFlow: bloodFlow });
  });
});

test("the air is the standard atmosphere", () => {
  expectClose(steady().summary, { barometricPressure: 760, ambientPO2: 159.6, inspiredPO2: 149.73 }, 1e-12);
  expectClose(steady({ altitude: 3000 }).summary, { barometricPressure: 70108.5 / 133.3224 }, 1e-5);
});

const GASES = ["inspiredPO2", "alveolarPO2", "arterialPO2"];
const BLOOD = ["arterialSaturation", "arterialO2Content"];
const HEART = ["venousPO2", "minCellPO2", "crpAtpRatio"];

test.each([
  ["altitude", [0, 1000, 2000, 3000, 3400], { falls: [...GASES, ...BLOOD, ...HEART, "arterialPCO2"] }],
  ["inspiredO2", [0.08, 0.12, 0.16, 0.21, 0.5], { rises: [...GASES, ...BLOOD, ...HEART] }],
  ["hematocrit", [0.15, 0.3, 0.45, 0.6], { rises: ["arterialO2Content", ...HEART], stays: GASES }],
  [
    "metabolicRatio",
    [1, 2, 4, 8],
    { rises: ["alveolarVentilation"], stays: ["inspiredPO2", "coronaryFlow"] },
  ],
  [
    "atpDemand",
    [0.2, 0.45, 1, 2],
    {
      rises: ["mvo2", "coronaryFlow", "pi"],
      falls: ["minCellPO2", "crpAtpRatio"],
      stays: [...GASES, ...BLOOD],
    },
  ],
  ["coronaryFlow", [0.6, 1, 3, 10], { rises: HEART, falls: ["extraction"], stays: [...GASES, ...BLOOD] }],
])("it moves the right way as %s goes through %j", (key, values, { rises = [], falls = [], stays = [] }) => {
  const summaries = course(key, values);
  for (const [sign, outputs] of [
    [1, rises],
    [-1, falls],
    [0, stays],
  ]) {
    for (const output of outputs) {
      const signs = summaries.slice(1).map((next, at) => Math.sign(next[output] - summaries[at][output]));
      expect(signs, output).toEqual(signs.map(() => sign));
    }
  }
});

test("breathing turns periodic with altitude, yet the means stay smooth", () => {
  const summaries = course(
    "altitude",
    Array.from({ length: 29 }, (_, at) => 2000 + 50 * at),
  );
  expect(summaries[0].apnoeaFraction).toBe(0);
  expect(summaries[20].apnoeaFraction).toBeGreaterThan(0.3);
  const falls = summaries.slice(1).map((next, at) => summaries[at].arterialPO2 - next.arterialPO2);
  expect(Math.min(...falls)).toBeGreaterThan(0.2);
  expect(Math.max(...falls)).toBeLessThan(1);
});

test("a starved heart works less, and is no error", () => {
  const { summary } = steady({ altitude: 3400, hematocrit: 0, coronaryFlow: 0.001, atpDemand: 2.5 });
  expect(summary.minCellPO2).toBe(0);
  expect(summary.atpConsumption).toBeLessThan(1e-3);
});

test("it warns when the heart gets less than the arterial PO₂, and when breathing has not settled", () => {
  expect(steady().warnings).toEqual([]);
  expect(steady({ inspiredO2: 1 }).warnings).toContainEqual(
    expect.stringMatching(/given an arterial PO₂ of 600/),
  );
  expect(steady({ inspiredO2: 0.12 }).warnings).toContainEqual(expect.stringMatching(/has not settled/));
});

test("when the body runs out of O₂, the error names only its own keys", () => {
  const run = () => steady({ altitude: 3000, inspiredO2: 0.08, metabolicRatio: 8 });
  expect(run).toThrow(ImpossibleStateError);
  expect(run).toThrow(/runs out of O₂ .* 3000 m.*Raise inspiredO2, or lower altitude or metabolicRatio\.$/);
});

test("its chart is a falling staircase over the two views, and states the assumptions", () => {
  const { panels, note } = steady({ altitude: 3000 }).view().figure;
  expect(panels.map(({ x }) => x.label)).toEqual(["Stage", "Time", "Position, x/L"]);
  const steps = panels[0].series[0].y;
  expect(steps).toEqual(steps.toSorted((a, b) => b - a));
  expect(note).toMatch(/not for clinical use.*no feedback.*acclimatisation.*blood curve.*dog's heart/);
  expect(cascade.paper).toBeUndefined();
});

test("300 random settings give a result, unless the body runs out of O₂", () => {
  const tally = tallyRandomRuns(cascade, "steady", 300);
  expect(tally.result).toBeGreaterThan(280);
  expect(tally.result + (tally.ImpossibleStateError ?? 0)).toBe(300);
});
