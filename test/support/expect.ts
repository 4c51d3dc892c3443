import { expect } from "vitest";

/** Each expected value must be met within a share of itself. */
export function expectClose(actual, expected, relative) {
  for (const [key, value] of Object.entries(expected)) {
    expect(Math.abs(actual[key] - value), `${key} is ${actual[key]}, not ${value}`).toBeLessThanOrEqual(
      relative * Math.abs(value),
    );
  }
}
