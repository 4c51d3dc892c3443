import { SolverError } from "../model/errors.js";

/** A root of `f` between two points at which it has opposite signs. */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  const signAtLow = Math.sign(f(low));
  if (signAtLow === 0) return low;
  if (!(signAtLow * f(high) <= 0)) throw new SolverError(`No root lies between ${low} and ${high}.`);
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (Math.sign(f(middle)) === signAtLow) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
