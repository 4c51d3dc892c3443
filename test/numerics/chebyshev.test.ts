import { expect, test } from "vitest";
import { CHEBYSHEV_POINTS, ChebyshevSeries } from "../../src/numerics/chebyshev.js";

const through = (f) => ChebyshevSeries.through(CHEBYSHEV_POINTS.map(f));

test.each([0, 0.37, 1])("a polynomial of full degree is exact at t = %d, with its slope and area", (t) => {
  const polynomial = (x) => x ** 10 - 2 * x + 1;
  const area = t ** 11 / 11 - t * t + t;
  const series = through(polynomial);
  expect(series.at(t)).toBeCloseTo(polynomial(t), 13);
  expect(series.derivative().at(t)).toBeCloseTo(10 * t ** 9 - 2, 11);
  expect(series.integral().at(t)).toBeCloseTo(area, 13);
  const weights = ChebyshevSeries.quadrature(t);
  expect(CHEBYSHEV_POINTS.reduce((sum, x, at) => sum + weights[at] * polynomial(x), 0)).toBeCloseTo(area, 13);
});

test.each([1, 4, 12])("the tail bounds the error for exp(%d t), and is not far above it", (rate) => {
  const series = through((t) => Math.exp(rate * t));
  const errors = Array.from({ length: 101 }, (_, at) =>
    Math.abs(series.at(at / 100) - Math.exp((rate * at) / 100)),
  );
  expect(Math.max(...errors)).toBeLessThan(series.tail);
  expect(Math.max(...errors)).toBeGreaterThan(series.tail / 1e4);
});
