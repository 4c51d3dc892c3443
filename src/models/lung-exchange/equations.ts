import { Blood } from "./blood.js";
import type { Parameters } from "./parameters.js";

// The state has three entries, one a gas, for each of these places. Units are ml, min and mmHg.
export const O2 = 0;
export const CO2 = 1;
export const N2 = 2;
/** Gas fractions, which are also those at the mouth. */
export const DEAD_SPACE = 0;
/** Amounts of gas, in ml at body conditions. */
export const ALVEOLUS_1 = 3;
export const ALVEOLUS_2 = 6;
/** Contents, in ml STPD for each ml of blood. */
export const ARTERIAL = 9;
export const VENOUS = 12;
/** The gas breathed out since this was last set to 0. Nothing depends on it. */
export const EXHALED = 15;
export const STATE_SIZE = 18;

const WATER_VAPOUR = 47;

/** One alveolus with its capillary. */
export interface Alveolus {
  readonly place: number;
  /** FV: its share of the change in volume. */
  readonly ventilationShare: number;
  /** CO · FQB. */
  readonly bloodFlow: number;
  readonly capillary: Blood;
}

export function volumeAt(state: Float64Array, place: number): number {
  return state[place + O2] + state[place + CO2] + state[place + N2];
}

/** The ten compartments, and the gas that is offered to them. */
export class Lung {
  readonly period: number;
  readonly dryPressure: number;
  /** From ml STPD to ml at body conditions. */
  readonly toBodyVolume: number;
  readonly alveoli: readonly Alveolus[];
  /** Fo. */
  readonly inspired: Float64Array;
  private readonly metabolism: Float64Array;
  private readonly distributionVolumes: Float64Array;
  private readonly endCapillary = new Float64Array(3);

  constructor(readonly p: Parameters) {
    this.period = 1 / p.respiratoryRate;
    this.dryPressure = p.barometricPressure - WATER_VAPOUR;
    this.toBodyVolume = ((310 / 273) * 760) / (p.exactBtps ? this.dryPressure : p.barometricPressure);
    const alveolus = (place: number, shift: number): Alveolus => ({
      place,
      ventilationShare: 0.5 + shift,
      bloodFlow: p.cardiacOutput * (0.5 - shift),
      capillary: new Blood(p),
    });
    this.alveoli = [alveolus(ALVEOLUS_1, p.vqShift / 100), alveolus(ALVEOLUS_2, -p.vqShift / 100)];
    const inspiredN2 = Math.max(0, 1 - p.inspiredO2Fraction - p.inspiredCO2Fraction);
    this.inspired = Float64Array.of(p.inspiredO2Fraction, p.inspiredCO2Fraction, inspiredN2);
    this.metabolism = Float64Array.of(p.o2Consumption, -p.co2Production, 0);
    this.distributionVolumes = Float64Array.of(
      p.o2DistributionVolume,
      p.co2DistributionVolume,
      p.n2DistributionVolume,
    );
  }

  /** The volume of an alveolus at the end of a normal expiration. Each swings about the same mean. */
  restingVolume({ ventilationShare }: Alveolus): number {
    return this.p.meanAlveolarVolume - (ventilationShare * this.p.tidalVolume) / 2;
  }

  /** Fills `out` with the rates of change while the chest expands the alveoli at `forcedFlow` ml/min. */
  rates(forcedFlow: number, state: Float64Array, out: Float64Array): void {
    const { p, toBodyVolume, endCapillary } = this;
    let mouthFlow = 0;
    for (let gas = 0; gas < 3; gas++) out[DEAD_SPACE + gas] = out[ARTERIAL + gas] = 0;

    for (let at = 0; at < 2; at++) {
      const { place, ventilationShare, bloodFlow, capillary } = this.alveoli[at];
      const perVolume = 1 / volumeAt(state, place);
      const toTension = this.dryPressure * perVolume; // VIII, XIII
      capillary.setTensions(state[place + O2] * toTension, state[place + CO2] * toTension);
      endCapillary[O2] = capillary.o2Content;
      endCapillary[CO2] = capillary.co2Content;
      endCapillary[N2] = p.n2Solubility * state[place + N2] * toTension; // IX

      let inflow = ventilationShare * forcedFlow;
      for (let gas = 0; gas < 3; gas++) {
        const uptake = toBodyVolume * bloodFlow * (endCapillary[gas] - state[VENOUS + gas]); // V
        inflow += uptake; // I
        out[place + gas] = -uptake;
        out[ARTERIAL + gas] += (bloodFlow * (endCapillary[gas] - state[ARTERIAL + gas])) / p.arterialVolume; // VI
      }
      for (let gas = 0; gas < 3; gas++) {
        const deadSpace = state[DEAD_SPACE + gas];
        const carried = inflow > 0 ? deadSpace : state[place + gas] * perVolume;
        out[place + gas] += inflow * carried; // III
        out[DEAD_SPACE + gas] += inflow * (deadSpace - carried); // IIb
      }
      mouthFlow += inflow;
    }

    for (let gas = 0; gas < 3; gas++) {
      const deadSpace = state[DEAD_SPACE + gas];
      if (mouthFlow > 0) out[DEAD_SPACE + gas] += mouthFlow * (this.inspired[gas] - deadSpace); // IIa
      out[DEAD_SPACE + gas] /= p.deadSpaceVolume;
      out[EXHALED + gas] = mouthFlow < 0 ? -mouthFlow * deadSpace : 0;
      const delivered = p.cardiacOutput * (state[ARTERIAL + gas] - state[VENOUS + gas]);
      out[VENOUS + gas] = (delivered - this.metabolism[gas]) / this.distributionVolumes[gas]; // VII
    }
  }

  /** About the fastest rate of relaxation, in 1/min, at the state that `rates` saw last. */
  fastestRate(peakFlow: number, state: Float64Array): number {
    const { p } = this;
    const smallestPool = Math.min(
      p.arterialVolume,
      p.o2DistributionVolume,
      p.co2DistributionVolume,
      p.n2DistributionVolume,
    );
    const exchange = this.toBodyVolume * Math.abs(p.o2Consumption - p.co2Production);
    let fastest = Math.max(p.cardiacOutput / smallestPool, (peakFlow + exchange) / p.deadSpaceVolume);
    for (let at = 0; at < 2; at++) {
      const { place, ventilationShare, bloodFlow, capillary } = this.alveoli[at];
      const clearance = this.toBodyVolume * bloodFlow * capillary.steepestSlope * this.dryPressure;
      fastest = Math.max(fastest, (ventilationShare * peakFlow + clearance) / volumeAt(state, place));
    }
    return fastest;
  }
}
