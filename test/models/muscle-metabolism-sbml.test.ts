import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { muscleMetabolism as model } from "../../src/index.js";
import { METABOLITE_IDS } from "../../src/models/muscle-metabolism/species.js";
import { python, root } from "../support/environment.js";

const CASES = {
  "the defaults": {},
  "a severe, short ischemia": { ischemicFlow: 0.13, ischemiaDuration: 12.5, recoveryDuration: 40 },
  "another muscle": {
    muscleVolume: 7,
    bloodFlow: 1.2,
    hillCoefficient: 2.2,
    myoglobin: 0,
    mitochondrialFraction: 0.05,
    idhKr: 0.3,
    restingConcentrations: { atp: 6.5, scoa: 0.05 },
    cytosolShares: { pyr: 0.9 },
    absoluteConstants: { pfkKm: 0.8, oxphosKp: 2 },
  },
};

const GASES = {
  cellPO2: "cellPO2",
  venousPO2: "venousPO2",
  cellPCO2: "cellPCO2",
  "[cell_o2]": "cellO2Content",
  "[blood_o2]": "venousO2Content",
  "[blood_co2]": "venousCO2Content",
  "[blood_glc]": "venousGlucose",
  "[blood_lac]": "venousLactate",
  oxphos: "o2Consumption",
};

/** Our values under their SBML names, one row for each time from 0. */
function ourColumns(settings) {
  const { concentrations, course } = model.run("ischemia", settings).tables;
  const allTimes = course.numbers("time");
  const kept = (values) =>
    values.filter((_, row) => allTimes[row] >= 0 && allTimes[row] !== allTimes[row - 1]);
  const columns = [
    ...METABOLITE_IDS.map((id) => [`[cell_${id}]`, kept(concentrations.numbers(id))]),
    ...Object.entries(GASES).map(([name, key]) => [name, kept(course.numbers(key))]),
  ];
  return { times: kept(allTimes), columns };
}

const ours = Object.values(CASES).map(ourColumns);
let answers;

beforeAll(() => {
  const requests = Object.values(CASES).map((settings, at) => ({
    sbml: model.toSbml(settings),
    times: ours[at].times,
    selections: ours[at].columns.map(([name]) => name),
  }));
  const wrongUnits = model
    .toSbml()
    .replace(/(id="pfkVmax" value="[\d.]+") units="mmol_per_minute"/, '$1 units="mM"');
  const input = JSON.stringify([...requests, { sbml: wrongUnits }]);
  answers = JSON.parse(
    execFileSync(python, [join(root, "test/support/run_sbml.py")], { input, maxBuffer: 2 ** 26 }),
  );
});

describe.each(Object.keys(CASES).map((name, at) => [name, at]))("the SBML of %s", (_, at) => {
  test("has no error or warning in libSBML, units included", () => {
    expect(answers[at].problems).toEqual([]);
  });

  test("runs in libRoadRunner to within 1e-4 of us, at every time", () => {
    ours[at].columns.forEach(([name, values], column) => {
      const theirs = answers[at].columns[column];
      expect(theirs).toHaveLength(values.length);
      expect(Math.max(...values.map((value, row) => Math.abs(value / theirs[row] - 1))), name).toBeLessThan(
        1e-4,
      );
    });
  });
});

test("the check of units can fail", () => {
  expect(answers.at(-1).problems.join()).toMatch(/units/);
});

test("the file says that it is a reconstruction, and its settings are checked", () => {
  expect(model.toSbml()).toMatch(/<p>Reconstruction: /);
  expect(() => model.toSbml({ ischemicFlw: 0.3 })).toThrow('Did you mean "ischemicFlow"?');
});
