import { expect, test } from "vitest";
import { SolverError } from "../../src/index.js";
import { RootTracker } from "../../src/numerics/root-tracker.js";

test("it follows a moving root in a few calls, and ends with a call at the root", () => {
  let [target, calls, last] = [2, 0, NaN];
  const tracker = new RootTracker((x) => (calls++, (last = x) ** 3 - target), { tolerance: 1e-13 });
  tracker.solve(0, 10);
  for (; target < 3; target += 0.01) {
    calls = 0;
    expect(tracker.solve(0, 10)).toBeCloseTo(Math.cbrt(target), 12);
    expect(last).toBe(tracker.root);
    expect(calls).toBeLessThanOrEqual(5);
  }
});

test("a stale slope cannot make it stop early", () => {
  const tracker = new RootTracker((x) => x - 3, { tolerance: 1e-12, root: 9, slope: 1e30 });
  expect(tracker.solve(0, 10)).toBeCloseTo(3, 11);
});

test("at a jump it returns the last point below zero", () => {
  const tracker = new RootTracker((x) => (x < Math.PI ? -1 : Infinity), { tolerance: 1e-12 });
  expect(tracker.solve(0, 10)).toBeCloseTo(Math.PI, 12);
  expect(tracker.residual).toBe(-1);
});

test("with no root it returns the nearer end, and says how far off that is", () => {
  const tracker = new RootTracker((x) => x, { tolerance: 1e-12 });
  expect([tracker.solve(2, 5), tracker.residual]).toEqual([2, 2]);
  expect([tracker.solve(-5, -2), tracker.residual]).toEqual([-2, -2]);
});

test("an undefined function is an error", () => {
  expect(() => new RootTracker(() => NaN, { tolerance: 1e-12 }).solve(0, 1)).toThrow(SolverError);
});
