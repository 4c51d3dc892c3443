// How blood gases and exercise change the blood flows, each as a share of the basal flow.
// These stand in for the paper's relations R1 to R6: see the departures in paper.ts.

import { TabulatedFunction } from "../../numerics/tabulated.js";

/** max(x, 0) with its corner rounded over about 1 mmHg. */
function ramp(x: number): number {
  return Math.max(x, 0) + 0.5 * Math.log1p(Math.exp(-Math.abs(x) / 0.5));
}

const hypoxia = (po2: number): number => ramp(95 - Math.max(po2, 0)) / 95;
const hypercapnia = (pco2: number): number => 1 - Math.exp(-ramp(pco2 - 43) / 15);
const hypocapnia = (pco2: number): number => 1 - Math.exp(-ramp(38 - pco2) / 10);

/** Evaluated afresh, the powers and logarithms of these curves would take half of a run's time. */
function ofTension(curve: (tension: number) => number): TabulatedFunction {
  return new TabulatedFunction(curve, { from: 0, to: 150, spacing: 0.125 });
}

export const cardiacResponseToO2 = ofTension((po2) => 1.86 * hypoxia(po2) ** 2.67);
export const cardiacResponseToCO2 = ofTension((pco2) => 1.32 * hypercapnia(pco2));
export const brainResponseToO2 = ofTension((po2) => 0.686 * hypoxia(po2) + 2.53 * hypoxia(po2) ** 6);
export const brainResponseToCO2 = ofTension((pco2) => 1.32 * hypercapnia(pco2) - 0.4 * hypocapnia(pco2));

export function cardiacResponseToExercise(extraMetabolism: number): number {
  return extraMetabolism > 0 ? 1.85 * (1 - Math.exp(-extraMetabolism / 3.02)) : 0;
}
