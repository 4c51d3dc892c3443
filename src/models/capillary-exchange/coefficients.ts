import { LN_10, O2_SOLUBILITY } from "./constants.js";
import type { Parameters } from "./parameters.js";

const SECONDS_PER_MINUTE = 60;
/** From M ml/g/s, the equations' unit of flux, to µmol/min/g. */
export const FLUX_UNIT = 1000 * SECONDS_PER_MINUTE;

/** The parameters in the equations' units: M, s, cm and ml/g. Lists run from the red cell outwards. */
export class Coefficients {
  readonly capillaryHematocrit: number;
  /** Flow F, anatomical volume V, water space V′ and velocity v of each region. */
  readonly flow: Float64Array;
  readonly volume: Float64Array;
  readonly waterSpace: Float64Array;
  readonly velocity: Float64Array;
  /** Of each region: K, and the 2.303/β of Eq. 13. */
  readonly catalysis: Float64Array;
  readonly acidity: Float64Array;
  /** Of each membrane. */
  readonly psGas: Float64Array;
  readonly psIon: Float64Array;
  readonly donnan: Float64Array;
  /** 4 CHb and CMb. */
  readonly hemoglobinSites: number;
  readonly myoglobinSites: number;
  /** The O₂ at which myoglobin is half saturated, 1/KMbO2. */
  readonly myoglobinHalfway: number;
  readonly maxConsumption: number;
  readonly michaelisConstant: number;
  readonly respiratoryQuotient: number;

  constructor(p: Parameters) {
    const perSecond = (...values: number[]): Float64Array =>
      Float64Array.from(values, (value) => value / SECONDS_PER_MINUTE);

    // Eq. 14
    const hematocrit = p.hematocrit / (p.hematocrit + (1 - p.hematocrit) * p.velocityRatio);
    const water = [p.waterRbc, p.waterPlasma, p.waterIsf, p.waterCell];
    this.capillaryHematocrit = hematocrit;
    this.flow = perSecond(p.hematocrit * p.bloodFlow, (1 - p.hematocrit) * p.bloodFlow, 0, 0);
    this.volume = Float64Array.of(
      hematocrit * p.capillaryVolume,
      (1 - hematocrit) * p.capillaryVolume,
      p.isfVolume,
      p.cellVolume,
    );
    this.waterSpace = this.volume.map((volume, region) => water[region] * volume);
    this.velocity = this.flow.map((flow, region) => (flow * p.capillaryLength) / this.volume[region]);

    this.catalysis = Float64Array.of(p.catalysisRbc, p.catalysisPlasma, p.catalysisIsf, p.catalysisCell);
    this.acidity = Float64Array.of(p.bufferRbc, p.bufferPlasma, p.bufferIsf, p.bufferCell).map(
      (capacity) => LN_10 / (1e-3 * capacity),
    );
    this.psGas = perSecond(p.psGasRbc, p.psGasCapillary, p.psGasCell);
    this.psIon = perSecond(p.psIonRbc, p.psIonCapillary, p.psIonCell);
    this.donnan = Float64Array.of(p.donnanRbc, p.donnanCapillary, p.donnanCell);
    this.hemoglobinSites = 4e-3 * p.hemoglobinRbc;
    this.myoglobinSites = 1e-3 * p.myoglobinCell;
    this.myoglobinHalfway = O2_SOLUBILITY * p.myoglobinP50;
    this.maxConsumption = p.maxO2Consumption / FLUX_UNIT;
    this.michaelisConstant = 1e-6 * p.michaelisConstant;
    this.respiratoryQuotient = p.respiratoryQuotient;
  }
}
