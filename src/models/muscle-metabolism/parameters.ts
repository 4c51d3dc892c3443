import { parameter, type Provenance, type RequiredParameter, type Values } from "../../model/parameter.js";
import { CONSTANTS, describeComparison, REACTIONS, type ConstantKey } from "./reactions.js";

type Source = readonly [provenance: Provenance, note?: string];

const PRINTED: Source = ["printed"];
const ASSUMED: Source = ["assumed"];
const KIM: Source = ["recovered", "Kim et al. 2007"];
const KIM_SCALED: Source = ["recovered", "Kim et al. 2007, times 1.316 to match the printed TCA flux"];
const DASH_2006: Source = ["recovered", "Dash and Bassingthwaighte 2006"];

function declare(
  label: string,
  symbol: string,
  value: number,
  unit: string,
  range: readonly [number, number],
  [provenance, note]: Source,
): RequiredParameter {
  return parameter({ label, symbol: symbol || undefined, default: value, unit, range, provenance, note });
}

// prettier-ignore
const physiology = {
  bloodFlow: declare("Resting blood flow", "Q", 0.9, "L/min", [0.55, 3], PRINTED),
  muscleVolume: declare("Active muscle volume", "Vmus", 4, "L", [1, 30], PRINTED),
  bloodFraction: declare("Blood in the muscle", "Vbl/Vmus", 0.07, "fraction", [0.01, 0.2], DASH_2006),
  interstitialFraction: declare("Interstitial fluid in the muscle", "Visf/Vmus", 0.13, "fraction", [0.05, 0.3], ASSUMED),
  mitochondrialFraction: declare("Mitochondria in the cell", "Vmit/Vcl", 0.1, "fraction", [0.02, 0.15], ASSUMED),

  arterialPO2: declare("Arterial PO₂", "", 100, "mmHg", [45, 600], DASH_2006),
  arterialPCO2: declare("Arterial PCO₂", "", 40, "mmHg", [20, 42], DASH_2006),
  restingCellPO2: declare("Resting cell PO₂", "", 25, "mmHg", [2, 35], PRINTED),
  restingCellPCO2: declare("Resting cell PCO₂", "", 46, "mmHg", [44, 70], PRINTED),
  hemoglobin: declare("Hemoglobin tetramer in whole blood", "", 2.333, "mM", [1.4, 3.5], DASH_2006),
  hemoglobinP50: declare("Hemoglobin P50", "", 26.8, "mmHg", [20, 40], DASH_2006),
  hillCoefficient: declare("Hill coefficient", "", 2.7, "", [1.5, 3.5], DASH_2006),
  myoglobin: declare("Myoglobin", "", 0.5, "mM", [0, 2], DASH_2006),
  myoglobinP50: declare("Myoglobin P50", "", 2.39, "mmHg", [1, 10], DASH_2006),
  o2Solubility: declare("O₂ solubility", "", 0.00146, "mM/mmHg", [0.001, 0.002], DASH_2006),
  co2Solubility: declare("CO₂ solubility", "", 0.0327, "mM/mmHg", [0.02, 0.05], DASH_2006),
  bloodCO2Capacitance: declare("CO₂ capacitance of blood", "", 0.585, "mM/mmHg", [0.4, 1],
    ["printed", "as 25.5 mM at 43.6 mmHg"]),
  cellCO2Capacitance: declare("CO₂ capacitance of the cell", "", 0.335, "mM/mmHg", [0.1, 1],
    ["recovered", "the 15.43 mM of Kim et al. 2007, at the printed 46 mmHg"]),

  arterialGlucose: declare("Arterial glucose", "Cart", 5, "mM", [2, 25], KIM),
  arterialPyruvate: declare("Arterial pyruvate", "Cart", 0.068, "mM", [0.06, 0.3], KIM),
  arterialLactate: declare("Arterial lactate", "Cart", 0.5, "mM", [0.1, 0.65],
    ["assumed", "at Kim's 0.7, lactate would leave against its gradient"]),
  arterialFattyAcid: declare("Arterial fatty acid", "Cart", 0.75, "mM", [0.68, 2],
    ["assumed", "at Kim's 0.66, fatty acid would enter against its gradient"]),
  arterialAlanine: declare("Arterial alanine", "Cart", 0.192, "mM", [0.05, 1], KIM),
  glucoseCarrierKm: declare("Glucose carrier Km", "Mm", 5, "mM", [0.1, 50], ASSUMED),
  pyruvateCarrierKm: declare("Pyruvate carrier Km", "Mm", 1, "mM", [0.01, 50], ASSUMED),
  lactateCarrierKm: declare("Lactate carrier Km", "Mm", 5, "mM", [0.1, 50], ASSUMED),
  fattyAcidCarrierKm: declare("Fatty acid carrier Km", "Mm", 1, "mM", [0.1, 50], ASSUMED),
  glycerolPermeability: declare("Glycerol permeability", "λ", 0.5, "L/min", [0.01, 10], ASSUMED),

  restingTcaFlux: declare("Resting TCA flux", "φ20 to φ25", 0.82, "mmol/min", [0.3, 1.3], PRINTED),
  restingGlucoseUptake: declare("Resting glucose uptake", "", 0.217, "mmol/min", [0.1, 0.5], KIM_SCALED),
  restingPyruvateUptake: declare("Resting pyruvate uptake", "", 0.0066, "mmol/min", [0.001, 0.015], KIM_SCALED),
  restingLactateRelease: declare("Resting lactate release", "", 0.147, "mmol/min", [0.01, 0.29], KIM_SCALED),
  restingAlanineRelease: declare("Resting alanine release", "", 0.053, "mmol/min", [0.01, 0.2], KIM_SCALED),
  glycogenCycling: declare("Resting glycogen turnover", "φ2, φ3", 0.165, "mmol/min", [0.01, 1], KIM_SCALED),
  triglycerideCycling: declare("Resting triglyceride turnover", "φ10, φ11", 0.171, "mmol/min", [0.01, 1], KIM_SCALED),
  lactateCycling: declare("Resting lactate oxidation", "φ8", 0.037, "mmol/min", [0.001, 10],
    ["calibrated", "to pyruvate at the end of ischemia; Kim's, scaled, is 1.17"]),
  creatineKinaseCycling: declare("Resting creatine kinase turnover", "φ14, φ15", 500, "mmol/min", [50, 5000], ASSUMED),
  adenylateKinaseCycling: declare("Resting adenylate kinase turnover", "φ16, φ17", 5, "mmol/min", [0.5, 100], ASSUMED),
};

const fittedTo = (what: string): Source => ["calibrated", `to ${what} at the end of ischemia`];
const AGAINST_TRAPPING: Source = ["calibrated", "set, not fitted: at 1, GA3P piles up and traps phosphate"];

/** Any other constant equals the resting value that it is compared with, which is Kim's rule. */
const KNOWN_CONSTANTS: { [Key in ConstantKey]?: readonly [number, Source, (readonly [number, number])?] } = {
  hexokinaseKm: [0.21, KIM],
  hexokinaseKi: [0.625, fittedTo("glucose")],
  phosphorylaseKm: [3.6, fittedTo("G6P")],
  phosphorylaseKp: [3.6, fittedTo("G6P")],
  pfkKm: [5.4, fittedTo("lactate")],
  gapdhKm: [10, AGAINST_TRAPPING],
  pyruvateKinaseKm: [10, AGAINST_TRAPPING],
  atpaseKi: [2.15, fittedTo("PCr"), [0.1, 100]],
  pcrBreakdownKm: [0.136, fittedTo("ADP")],
  pcrSynthesisKm: [0.136, fittedTo("ADP")],
  ampUseKm: [0.634, fittedTo("AMP")],
  oxphosKm: [0.02, ["printed", "as about 0.5 mmHg, over the resting 25 mmHg"], [0.005, 0.2]],
};

const kinetics = Object.fromEntries(
  CONSTANTS.map((constant) => {
    const { key, symbol, reaction } = constant;
    const [value, source, range = [0.01, 100] as const] = KNOWN_CONSTANTS[key] ?? [1, ASSUMED];
    const label = `${REACTIONS[reaction].label}: ${symbol} over the resting ${describeComparison(constant)}`;
    return [key, declare(label, symbol, value, "", range, source)];
  }),
) as Record<ConstantKey, RequiredParameter>;

export const parameters = { ...physiology, ...kinetics };
export type Parameters = Values<typeof parameters>;

export const protocol = {
  ischemicFlow: declare("Ischemic blood flow", "Qisch", 0.216, "L/min", [0.09, 3], PRINTED),
  ischemiaDuration: declare("Length of ischemia", "", 30, "min", [0.1, 240], PRINTED),
  recoveryDuration: declare("Length of recovery", "", 30, "min", [0.1, 600], PRINTED),
};
export type Protocol = Values<typeof protocol>;

export const pcrFall = declare(
  "Fall of PCr that counts",
  "",
  2,
  "%",
  [0.5, 50],
  ["assumed", "the paper calls smaller changes negligible, and gives no number"],
);
