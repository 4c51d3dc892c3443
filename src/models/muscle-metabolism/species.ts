/** A species of the cell. */
export interface Species {
  readonly symbol: string;
  readonly name: string;
  /** The cell average at rest, in mM. */
  readonly resting: number;
  /** The share of its amount that lies in the cytosol. */
  readonly share: number;
  readonly source: string;
}

function species(symbol: string, name: string, resting: number, share: number, source: string): Species {
  return { symbol, name, resting, share, source };
}

/** Stands for the paper's Table 1. "Kim" is the muscle of the sister model named in paper.ts. */
// prettier-ignore
export const METABOLITES = {
  glc: species("GLC", "Glucose", 0.48, 1, "Kim"),
  gly: species("GLY", "Glycogen, in glucosyl units", 95, 1, "Kim"),
  g6p: species("G6P", "Glucose 6-phosphate", 0.24, 1, "Kim"),
  ga3p: species("GA3P", "Glyceraldehyde 3-phosphate", 0.08, 1, "Kim"),
  bpg: species("BPG", "1,3-Bisphosphoglycerate", 0.08, 1, "assumed"),
  pyr: species("PYR", "Pyruvate", 0.048, 0.95, "Kim; share assumed"),
  lac: species("LAC", "Lactate", 0.748, 1, "from the printed cytosolic LAC/PYR of 16.4"),
  ala: species("ALA", "Alanine", 1.3, 1, "Kim"),
  tgl: species("TGL", "Triglyceride", 14.8, 1, "Kim"),
  glr: species("GLR", "Glycerol", 0.063, 1, "Kim's arterial 0.07 mM, taken as cytosolic"),
  ffa: species("FFA", "Free fatty acid", 0.53, 1, "Kim"),
  fac: species("FAC", "Fatty acyl-CoA", 0.0035, 0.9, "assumed"),
  acoa: species("ACoA", "Acetyl-CoA", 0.0022, 0, "Kim"),
  cit: species("CIT", "Citrate", 0.1, 0, "assumed"),
  akg: species("AKG", "α-Ketoglutarate", 0.0125, 0, "assumed"),
  scoa: species("SCoA", "Succinyl-CoA", 0.125, 0, "assumed, and high: it holds the CoA for the rise of acetyl-CoA"),
  suc: species("SUC", "Succinate", 0.1, 0, "assumed"),
  mal: species("MAL", "Malate", 0.1, 0, "assumed"),
  oxa: species("OXA", "Oxaloacetate", 0.003, 0, "assumed"),
  coa: species("CoA", "Free coenzyme A", 0.018, 0.2, "Kim; share assumed"),
  pcr: species("PCr", "Phosphocreatine", 20.4, 1, "Kim's total creatine, split by the printed PCr/Cr of 2"),
  cr: species("Cr", "Creatine", 10.2, 1, "as for phosphocreatine"),
  pi: species("Pi", "Inorganic phosphate", 2.7, 0.9, "Kim; share assumed"),
  nad: species("NAD⁺", "NAD⁺", 0.45, 0.3, "Kim; share assumed"),
  nadh: species("NADH", "NADH", 0.05, 0.005, "Kim; share from the printed cytosolic NAD⁺/NADH of 540"),
  atp: species("ATP", "ATP", 6.15, 0.885, "Kim; share from the printed cytosolic ATP/ADP of 332"),
  adp: species("ADP", "ADP", 0.82, 0.02, "from the printed cell ATP/ADP of 7.5; share printed"),
  amp: species("AMP", "AMP", 0.03, 1, "the rest of the printed adenylate pool of 7.0 mM"),
};

/** The state of a gas is its partial pressure, which is the same in both compartments. */
const GASES = {
  o2: { symbol: "O₂", name: "Oxygen", source: "the printed PO₂, as dissolved gas" },
  co2: { symbol: "CO₂", name: "Carbon dioxide", source: "the printed PCO₂, as dissolved gas" },
};

export const SPECIES = { ...METABOLITES, ...GASES };

export type MetaboliteId = keyof typeof METABOLITES;
export type SpeciesId = keyof typeof SPECIES;

export const METABOLITE_IDS = Object.keys(METABOLITES) as MetaboliteId[];
export const SPECIES_IDS = Object.keys(SPECIES) as SpeciesId[];

/** The species that the blood carries. */
export const EXCHANGED_IDS = ["glc", "pyr", "lac", "ffa", "ala", "glr", "o2", "co2"] as const;
export type ExchangedId = (typeof EXCHANGED_IDS)[number];

/** An object with one entry for each key. */
export function byKey<Key extends string, Value>(
  keys: readonly Key[],
  valueOf: (key: Key, index: number) => Value,
): Record<Key, Value> {
  const entries = {} as Record<Key, Value>;
  keys.forEach((key, index) => (entries[key] = valueOf(key, index)));
  return entries;
}

// The state holds each species of the cell, then each of the blood, over its resting value. So rest is all ones.
export const CELL = byKey(SPECIES_IDS, (_, index) => index);
export const BLOOD = byKey(EXCHANGED_IDS, (_, index) => SPECIES_IDS.length + index);
export const STATE_SIZE = SPECIES_IDS.length + EXCHANGED_IDS.length;

export function isGas(id: SpeciesId): id is keyof typeof GASES {
  return id in GASES;
}

/** Whether a species is in both the cytosol and the mitochondria. */
export function isShared(id: SpeciesId): boolean {
  return isGas(id) || (METABOLITES[id].share > 0 && METABOLITES[id].share < 1);
}
