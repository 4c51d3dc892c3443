import type { Parameters } from "./parameters.js";

/** The O₂ that a fluid holds, dissolved and bound by Hill's equation. Pressures are in mmHg and contents in mM. */
export class OxygenStore {
  /** The saturation at the last pressure asked for: the power is the dearest operation in the model. */
  private lastPressure = 0;
  private lastSaturation = 0;

  constructor(
    private readonly solubility: number,
    private readonly sites: number,
    private readonly p50: number,
    private readonly hill: number,
  ) {}

  content(pressure: number): number {
    return this.solubility * pressure + this.sites * this.saturation(pressure);
  }

  /** The slope of the content. */
  capacitance(pressure: number): number {
    if (pressure <= 0) return this.solubility + (this.hill === 1 ? this.sites / this.p50 : 0);
    const saturation = this.saturation(pressure);
    return this.solubility + (this.sites * this.hill * saturation * (1 - saturation)) / pressure;
  }

  /** The slope of the capacitance. */
  curvature(pressure: number): number {
    if (pressure <= 0) return 0;
    const bound = this.capacitance(pressure) - this.solubility;
    return (bound * (this.hill * (1 - 2 * this.saturation(pressure)) - 1)) / pressure;
  }

  private saturation(pressure: number): number {
    if (pressure !== this.lastPressure) {
      const relative = Math.max(pressure, 0) / this.p50;
      const odds = this.hill === 1 ? relative : relative ** this.hill;
      this.lastPressure = pressure;
      this.lastSaturation = odds / (1 + odds);
    }
    return this.lastSaturation;
  }
}

export function bloodOxygen(p: Parameters): OxygenStore {
  return new OxygenStore(p.o2Solubility, 4 * p.hemoglobin, p.hemoglobinP50, p.hillCoefficient);
}

export function cellOxygen(p: Parameters): OxygenStore {
  return new OxygenStore(p.o2Solubility, p.myoglobin, p.myoglobinP50, 1);
}
