import {
  CO2_EXPONENT,
  DEOXY_AMINO_IONISATION,
  DEOXY_CARBAMATE_IONISATION,
  DEOXY_CO2_UPTAKE,
  O2_EXPONENT,
  O2_UPTAKE,
  OXY_AMINO_IONISATION,
  OXY_CARBAMATE_IONISATION,
  OXY_CO2_UPTAKE,
  PROTON_EXPONENT,
  STANDARD_CO2,
  STANDARD_O2,
  STANDARD_PROTONS,
} from "./constants.js";

/** In M. Below this, and at a solver's negative trial values, no O₂ binds. */
const NO_O2 = 1e-30;

/** The share of hemoglobin's sites that a ligand holds, and its slopes in 1/M. */
class Saturation {
  value = NaN;
  perO2 = NaN;
  perCO2 = NaN;
  perProton = NaN;
}

/**
 * Hemoglobin at equilibrium with O₂, CO₂ and H⁺ (Eqs. 4 to 6, 10 and 11).
 *
 * Multiplied out, those equations share a site among four forms: with or without O₂, and with or without CO₂.
 * One object is reused for every node, so that the solver's loops allocate nothing.
 */
export class Hemoglobin {
  /** SHbO2. */
  readonly o2 = new Saturation();
  /** SHbCO2. */
  readonly co2 = new Saturation();

  /** Takes the free concentrations in red-cell water, in M. The slopes are set only on request. */
  equilibrate(o2: number, co2: number, protons: number, withSlopes = false): this {
    // K4′ [O2], Eq. 6.
    const oxygenation =
      o2 > NO_O2
        ? O2_UPTAKE *
          o2 *
          Math.exp(
            O2_EXPONENT * Math.log(o2 / STANDARD_O2) +
              PROTON_EXPONENT * Math.log(STANDARD_PROTONS / protons) +
              CO2_EXPONENT * Math.log(STANDARD_CO2 / co2),
          )
        : 0;
    const f1 = 1 + DEOXY_CARBAMATE_IONISATION / protons;
    const f2 = 1 + OXY_CARBAMATE_IONISATION / protons;
    const f3 = 1 + protons / DEOXY_AMINO_IONISATION;
    const f4 = 1 + protons / OXY_AMINO_IONISATION;

    const bare = f3;
    const withCO2 = DEOXY_CO2_UPTAKE * co2 * f1;
    const withO2 = oxygenation * f4;
    const withBoth = oxygenation * OXY_CO2_UPTAKE * co2 * f2;
    const perAll = 1 / (bare + withCO2 + withO2 + withBoth);
    const o2Saturation = (withO2 + withBoth) * perAll; // Eqs. 4 and 5
    const co2Saturation = (withCO2 + withBoth) * perAll; // Eqs. 10 and 11
    this.o2.value = o2Saturation;
    this.co2.value = co2Saturation;
    if (!withSlopes) return this;

    // The slopes of the two saturations against ln K4′, and against ln [CO2] and ln [H⁺] with K4′ held.
    const linkage = withBoth * perAll - o2Saturation * co2Saturation;
    const o2ByAffinity = o2Saturation * (1 - o2Saturation);
    const co2ByCO2 = co2Saturation * (1 - co2Saturation);
    const bareByH = f3 - 1;
    const withCO2ByH = withCO2 * (1 / f1 - 1);
    const withO2ByH = oxygenation * (f4 - 1);
    const withBothByH = withBoth * (1 / f2 - 1);
    const allByH = bareByH + withCO2ByH + withO2ByH + withBothByH;
    const o2ByH = (withO2ByH + withBothByH - o2Saturation * allByH) * perAll;
    const co2ByH = (withCO2ByH + withBothByH - co2Saturation * allByH) * perAll;

    const affinityPerO2 = o2 > NO_O2 ? (1 + O2_EXPONENT) / o2 : 0;
    this.o2.perO2 = o2ByAffinity * affinityPerO2;
    this.o2.perCO2 = (linkage - CO2_EXPONENT * o2ByAffinity) / co2;
    this.o2.perProton = (o2ByH - PROTON_EXPONENT * o2ByAffinity) / protons;
    this.co2.perO2 = linkage * affinityPerO2;
    this.co2.perCO2 = (co2ByCO2 - CO2_EXPONENT * linkage) / co2;
    this.co2.perProton = (co2ByH - PROTON_EXPONENT * linkage) / protons;
    return this;
  }
}

/**
 * The hyperbola of myoglobin (Eq. 4) and of cytochrome oxidase (Eq. 7).
 * It is continued as an odd function, so that a solver's negative trial value meets no pole.
 */
export function hyperbola(o2: number, halfway: number): number {
  return o2 / (halfway + Math.abs(o2));
}

export function hyperbolaSlope(o2: number, halfway: number): number {
  const sum = halfway + Math.abs(o2);
  return halfway / (sum * sum);
}
