import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bloodCO2Content,
  bloodCO2Saturation,
  bloodO2Content,
  bloodO2Saturation,
  bloodP50,
  hemoglobin,
  ImpossibleStateError,
  ParameterError,
  pco2FromContent,
  pco2FromSaturation,
  po2FromContent,
  po2FromSaturation,
  UnknownNameError,
} from "../../src/index.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const conditions = fc.record(
  {
    po2: between(0, 700),
    pco2: between(0, 200),
    plasmaPH: between(6.5, 8.2),
    dpg: between(0, 20),
    temperature: between(20, 50),
    hematocrit: between(0, 0.8),
  },
  { requiredKeys: [] },
);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 16, numRuns: 300 });

test("they give the numbers of the point experiment, whatever was asked before", () => {
  check(conditions, (blood) => {
    const { po2, pco2, ...summary } = hemoglobin.run("point", blood).summary;
    expect(summary).toMatchObject({
      p50: bloodP50(blood),
      o2Saturation: bloodO2Saturation(po2, blood),
      o2Content: bloodO2Content(po2, blood),
      co2Saturation: bloodCO2Saturation(pco2, blood),
      co2Content: bloodCO2Content(pco2, blood),
    });
    expect(bloodP50()).toBe(26.8);
  });
});

test.each([
  ["O₂ saturation", bloodO2Saturation, po2FromSaturation, 300],
  ["O₂ content", bloodO2Content, po2FromContent, 5000],
  ["CO₂ saturation", bloodCO2Saturation, pco2FromSaturation, 1000],
  ["CO₂ content", bloodCO2Content, pco2FromContent, 1000],
])("%s rises with its tension, and inverts", (_, forward, inverse, highest) => {
  check(conditions, between(1e-9, highest), (blood, tension) => {
    const value = forward(tension, blood);
    expect(forward(0.99 * tension, blood)).toBeLessThan(value);
    expect(Math.abs(inverse(value, blood) / tension - 1)).toBeLessThan(1e-9);
  });
});

test.each([
  [() => bloodO2Saturation(-1), ParameterError, /po2 .* 0 to 5000 \(mmHg\), but got -1/],
  [() => bloodO2Content(NaN), ParameterError, /po2 .* NaN/],
  [() => bloodCO2Content("40"), ParameterError, /pco2 .* the text "40"/],
  [() => bloodO2Saturation(40, 46), ParameterError, /must be an object such as/],
  [() => bloodP50(null), ParameterError, /must be an object/],
  [() => bloodP50({ dpg: 9, temperature: 310 }), ParameterError, /temperature .* 10 to 50 \(°C\)/],
  [() => bloodP50({ dpg: 9, temprature: 39 }), UnknownNameError, /Did you mean "temperature"/],
  [() => bloodP50({ rbcPH: 7, plasmaPH: 7 }), ParameterError, /not both/],
  [() => bloodP50({ hillBeta: 2 }), ParameterError, /hillBeta must be below/],
  [() => po2FromSaturation(97), ParameterError, /0 to below 1 \(fraction\), but got 97/],
  [() => po2FromContent(20), ImpossibleStateError, /above 5000 mmHg/],
])("%s is refused, and leaves nothing behind", (call, kind, message) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(message);
  expect(bloodP50()).toBe(26.8);
});
