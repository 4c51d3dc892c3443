import { parameter, type RequiredParameter, type Values } from "../../model/parameter.js";

type Declare = (label: string, symbol: string, value: number, note?: string) => RequiredParameter;

/** Declares printed parameters of one kind. */
function printed(unit: string, range: readonly [number, number]): Declare {
  return (label, symbol, value, note) =>
    parameter({ label, symbol, default: value, unit, range, provenance: "printed", note });
}

const conductance = printed("ml/g/min", [0, 1000]);
const oxygenVolume = printed("ml/g", [1e-4, 3]);
const waterVolume = printed("ml/g", [0.01, 1]);
const vesselVolume = printed("ml/g", [0, 1]);
const diffusion = printed("cm²/s", [0, 1e-2]);

export function toggle(label: string, value: 0 | 1, note?: string): RequiredParameter {
  return parameter({
    label,
    default: value,
    unit: "",
    range: [0, 1],
    integer: true,
    provenance: "setting",
    note,
  });
}

/** The organ of Fig. 3. */
export const organParameters = {
  bloodFlow: parameter({
    label: "Blood flow",
    symbol: "Fcap",
    default: 1,
    unit: "ml/g/min",
    range: [0.05, 10],
    provenance: "printed",
  }),
  arterialO2: parameter({
    label: "Arterial O₂ content",
    symbol: "oCin",
    default: 4.2,
    unit: "mM",
    range: [0.01, 12],
    provenance: "corrected",
    note: "printed once as 4.2 M, and elsewhere as 4.2 mM",
  }),
  oxygenClearance: conductance("O₂ clearance", "oGpc", 2),
  oxygenCapillaryPS: conductance("Capillary PS for O₂", "oPScap", 2),
  oxygenCellPS: conductance("Cell PS for O₂", "oPSpc", 20, "as in the Results; Table 1's footnote has 10"),
  waterCapillaryPS: conductance("Capillary PS for water", "wPScap", 5),
  waterCellPS: conductance("Cell PS for water", "wPSpc", 1),
  capillaryVolume: printed("ml/g", [0.01, 0.3])("Capillary volume", "Vcap", 0.07),
  oxygenInterstitialVolume: oxygenVolume(
    "Interstitial volume for O₂",
    "oV′isf",
    0.006,
    "as in Fig. 3; Table 1 has 0.00309",
  ),
  oxygenCellVolume: oxygenVolume("Cell volume for O₂", "oV′pc", 0.018, "as in Fig. 3; Table 1 has 0.0587"),
  waterInterstitialVolume: waterVolume("Interstitial volume for water", "wV′isf", 0.181),
  waterCellVolume: waterVolume("Cell volume for water", "wV′pc", 0.544),
  capillaryLength: printed("cm", [0.02, 0.3])("Capillary length", "L", 0.1),
  oxygenCapillaryDiffusion: diffusion("O₂ diffusion in the capillary", "oDcap", 1.67e-5),
  oxygenInterstitialDiffusion: parameter({
    ...diffusion("O₂ diffusion in the interstitium", "oDisf", 1.16e-5),
    provenance: "assumed",
    note: "the paper's value for free oxygen in cells",
  }),
  oxygenCellDiffusion: diffusion("O₂ diffusion in the cell", "oDpc", 0.092e-5),
  waterCapillaryDiffusion: diffusion("Water diffusion in the capillary", "wDcap", 1.36e-6),
  waterInterstitialDiffusion: diffusion("Water diffusion in the interstitium", "wDisf", 0.52e-5),
  waterCellDiffusion: diffusion("Water diffusion in the cell", "wDpc", 0.66e-5),
  diffusionScale: parameter({
    label: "Diffusion scale",
    default: 1,
    unit: "",
    range: [0, 1000],
    provenance: "assumed",
    note: "multiplies all six diffusion coefficients; 0 turns diffusion off",
  }),
  arterialVolume: vesselVolume("Arterial volume", "Vart", 0.03),
  venousVolume: vesselVolume("Venous volume", "Vvein", 0.05),
  vesselDispersion: parameter({
    label: "Dispersion in artery and vein",
    default: 0.2,
    unit: "",
    range: [0, 0.48],
    provenance: "printed",
    note: "standard deviation of the transit time over its mean",
  }),
  flowDispersion: parameter({
    label: "Dispersion of flows",
    symbol: "RD",
    default: 0,
    unit: "",
    range: [0, 0.6],
    provenance: "printed",
    note: "0 is a single path; the paper calls 0.3 to 0.5 typical",
  }),
  flowSkewness: parameter({
    label: "Skewness of flows",
    default: 0.5,
    unit: "",
    range: [0, 1.8],
    provenance: "assumed",
    note: "the paper says only that it is slight, and to the right",
  }),
  pathCount: parameter({
    label: "Number of flow paths",
    symbol: "n",
    default: 20,
    unit: "",
    range: [1, 1000],
    integer: true,
    provenance: "assumed",
    note: "used when flowDispersion is above 0",
  }),
  clearanceFlowExponent: parameter({
    label: "Matching of clearance to flow",
    default: 0,
    unit: "",
    range: [0, 1],
    provenance: "printed",
    note: "a path's clearance goes as its relative flow to this power: 0 is uniform, 1 in proportion",
  }),
};

export const steadyParameters = {
  ...organParameters,
  venousLowThreshold: parameter({
    label: "Low venous O₂",
    default: 1,
    unit: "mM",
    range: [0, 12],
    provenance: "printed",
  }),
  venousHighThreshold: parameter({
    label: "High venous O₂",
    default: 2,
    unit: "mM",
    range: [0, 12],
    provenance: "printed",
  }),
};

export const bolusParameters = {
  ...organParameters,
  inputMeanTime: parameter({
    label: "Mean time of the input",
    default: 4,
    unit: "s",
    range: [1, 60],
    provenance: "printed",
  }),
  inputDispersion: parameter({
    label: "Dispersion of the input",
    default: 0.5,
    unit: "",
    range: [0.15, 0.6],
    provenance: "printed",
    note: "standard deviation over the mean",
  }),
  inputSkewness: parameter({
    label: "Skewness of the input",
    default: 0.9,
    unit: "",
    range: [0, 1.8],
    provenance: "printed",
  }),
  inputWaterFraction: parameter({
    label: "Share of the dose that is water",
    default: 0,
    unit: "fraction",
    range: [0, 1],
    provenance: "assumed",
    note: "1 is a water study",
  }),
  infusionDuration: parameter({
    label: "Length of the infusion",
    default: 0,
    unit: "s",
    range: [0, 1200],
    provenance: "assumed",
    note: "spreads the dose evenly over this time; 0 is a bolus",
  }),
  duration: parameter({
    label: "Duration",
    default: 120,
    unit: "s",
    range: [10, 1200],
    provenance: "setting",
  }),
  sampleTime: parameter({
    label: "Time of the summary",
    default: 30,
    unit: "s",
    range: [0, 1200],
    provenance: "setting",
    note: "at most the duration",
  }),
};

export const fitParameters = {
  ...bolusParameters,
  noiseLevel: parameter({
    label: "Noise",
    default: 0,
    unit: "fraction",
    range: [0, 1],
    provenance: "setting",
    note: "standard deviation, as a share of each curve's largest sample",
  }),
  noiseStart: parameter({
    label: "Seed of the noise",
    default: 1,
    unit: "",
    range: [1, 2147483646],
    integer: true,
    provenance: "setting",
  }),
  outflowWeight: parameter({
    label: "Weight of the outflow",
    default: 1,
    unit: "",
    range: [0, 100],
    provenance: "setting",
    note: "0 fits the residue alone, as in PET",
  }),
  capillaryPSFactor: parameter({
    label: "Error in the assumed capillary PS",
    default: 1,
    unit: "",
    range: [0.01, 100],
    provenance: "setting",
    note: "the fit believes oxygenCapillaryPS to be this many times its true value",
  }),
  fitFlow: toggle("Fit the blood flow", 0),
  fitWaterCellPS: toggle("Fit the cell PS for water", 0),
};

const pressure = printed("Torr", [0.1, 760]);
const protein = printed("mM", [0, 8]);
const anatomicVolume = printed("ml/g", [0.01, 1]);

export const propertyParameters = {
  ...organParameters,
  hematocrit: printed("fraction", [1e-6, 0.7])("Hematocrit", "Hct", 0.2),
  capillaryPO2: pressure("Capillary PO₂", "Pcap", 70),
  interstitialPO2: pressure("Interstitial PO₂", "Pisf", 60),
  cellPO2: pressure("Cell PO₂", "Ppc", 10),
  arterialPO2: pressure("Arterial PO₂", "Part", 100),
  venousPO2: pressure("Venous PO₂", "Pvein", 25),
  redCellHemoglobin: protein("Hemoglobin in the red cell", "CHb RBC", 5.3),
  myoglobin: protein("Myoglobin in the cell", "CMb", 0.5),
  hemoglobinP50: pressure("P50 of hemoglobin", "P50 Hb", 26),
  myoglobinP50: pressure("P50 of myoglobin", "P50 Mb", 2.5),
  interstitialAnatomicVolume: anatomicVolume("Anatomic interstitial volume", "Visf", 0.2),
  cellAnatomicVolume: anatomicVolume("Anatomic cell volume", "Vpc", 0.6),
  redCellSize: printed("µm", [0.1, 100])("Side of a red cell", "L", 5),
  redCellPermeability: parameter({
    ...printed("cm/s", [0, 1e6])("Permeability of the red cell", "P", 0.01),
    excludes: "min",
  }),
};

export type Organ = Values<typeof organParameters>;
export type SteadyParameters = Values<typeof steadyParameters>;
export type BolusParameters = Values<typeof bolusParameters>;
export type FitParameters = Values<typeof fitParameters>;
export type PropertyParameters = Values<typeof propertyParameters>;
