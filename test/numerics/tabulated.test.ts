import { expect, test } from "vitest";
import * as flows from "../../src/models/breathing-control/blood-flow.js";
import { TabulatedFunction } from "../../src/numerics/tabulated.js";

function worstError(curve, from, to) {
  let worst = 0;
  for (let x = from; x <= to; x += (to - from) / 9973)
    worst = Math.max(worst, Math.abs(curve.at(x) - curve.exact(x)));
  return worst;
}

test.each([0.5, 0.125])("a table with cells of %d keeps to its stated error, inside and out", (spacing) => {
  const bound = spacing ** 4 / 1944;
  const worst = worstError(new TabulatedFunction(Math.sin, { from: -1, to: 6, spacing }), -3, 9);
  expect(worst).toBeLessThan(bound);
  expect(worst).toBeGreaterThan(0.9 * bound);
});

test.each(["cardiacResponseToO2", "cardiacResponseToCO2", "brainResponseToO2", "brainResponseToCO2"])(
  "the table of %s is within 1e-7 of its formula",
  (name) => expect(worstError(flows[name], -10, 200)).toBeLessThan(1e-7),
);
