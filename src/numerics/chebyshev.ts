// Polynomials on 0 ≤ t ≤ 1 as Chebyshev series, for integrating and interpolating a costly smooth function.
// The recurrences are in Trefethen, Approximation Theory and Approximation Practice.

const DEGREE = 10;

/** Where to sample a function, rising from 0 to 1. */
export const CHEBYSHEV_POINTS: readonly number[] = Array.from(
  { length: DEGREE + 1 },
  (_, at) => (1 - Math.cos((Math.PI * at) / DEGREE)) / 2,
);

const endWeight = (at: number): number => (at === 0 || at === DEGREE ? 0.5 : 1);

const COSINE_TRANSFORM = CHEBYSHEV_POINTS.map((_, order) =>
  CHEBYSHEV_POINTS.map(
    (_, at) =>
      (2 / DEGREE) * endWeight(order) * endWeight(at) * Math.cos(Math.PI * order * (1 - at / DEGREE)),
  ),
);

export class ChebyshevSeries {
  readonly #coefficients: readonly number[];

  private constructor(coefficients: readonly number[]) {
    this.#coefficients = coefficients;
  }

  /** The polynomial that takes these values at `CHEBYSHEV_POINTS`. */
  static through(values: readonly number[]): ChebyshevSeries {
    const coefficients = [];
    for (const row of COSINE_TRANSFORM) {
      let sum = 0;
      for (let at = 0; at <= DEGREE; at++) sum += row[at] * values[at];
      coefficients.push(sum);
    }
    return new ChebyshevSeries(coefficients);
  }

  /** The weights on values at `CHEBYSHEV_POINTS` that give the integral from 0 to `t`. */
  static quadrature(t: number): number[] {
    return CARDINAL_AREAS.map((area) => area.at(t));
  }

  /** The size of the last two terms, which estimates how far the series lies from the function. */
  get tail(): number {
    const last = this.#coefficients.length - 1;
    return Math.abs(this.#coefficients[last]) + Math.abs(this.#coefficients[last - 1]);
  }

  /** The value at `t`, by Clenshaw's recurrence. */
  at(t: number): number {
    const x = 2 * t - 1;
    let current = 0;
    let previous = 0;
    for (let order = this.#coefficients.length - 1; order > 0; order--) {
      const next = this.#coefficients[order] + 2 * x * current - previous;
      previous = current;
      current = next;
    }
    return this.#coefficients[0] + x * current - previous;
  }

  derivative(): ChebyshevSeries {
    const slopes = [...this.#coefficients, 0].fill(0);
    for (let order = this.#coefficients.length - 1; order > 0; order--) {
      slopes[order - 1] = slopes[order + 1] + 4 * order * this.#coefficients[order];
    }
    slopes[0] /= 2;
    return new ChebyshevSeries(slopes.slice(0, -2));
  }

  /** The integral from 0 to `t`. */
  integral(): ChebyshevSeries {
    const terms = [...this.#coefficients, 0, 0];
    terms[0] *= 2;
    const areas = [0];
    for (let order = 1; order < terms.length - 1; order++) {
      areas.push((terms[order - 1] - terms[order + 1]) / (4 * order));
      areas[0] += order % 2 === 0 ? -areas[order] : areas[order];
    }
    return new ChebyshevSeries(areas);
  }
}

/** The integrals of the polynomials that are 1 at one point and 0 at the others. */
const CARDINAL_AREAS = CHEBYSHEV_POINTS.map((_, one) =>
  ChebyshevSeries.through(CHEBYSHEV_POINTS.map((_, at) => Number(at === one))).integral(),
);
