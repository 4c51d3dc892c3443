import { SPECIES, type SpeciesId } from "./species.js";

export type Compartment = "cytosol" | "mitochondria";
export type Term = readonly [species: SpeciesId, coefficient: number];
/** One or two species, whose concentrations are multiplied. */
export type Factors = readonly [SpeciesId] | readonly [SpeciesId, SpeciesId];
export type Ratio = readonly [top: SpeciesId, bottom: SpeciesId];

/** What the rate of a reaction depends on (Eq. 5). Each entry has one constant: Km, Kp, Kr and Ki. */
interface Controls {
  readonly substrates: Factors;
  readonly phosphorylation?: Ratio;
  readonly redox?: Ratio;
  readonly inhibition?: { readonly kind: "competitive" | "uncompetitive"; readonly by: Factors };
}

export interface Reaction extends Controls {
  readonly label: string;
  readonly compartment: Compartment;
  readonly reactants: readonly Term[];
  readonly products: readonly Term[];
}

function reactionIn(compartment: Compartment) {
  return <C extends Controls>(label: string, equation: string, controls: C): Reaction & C => {
    const [reactants, products] = equation.split(" -> ").map((side) => side.split(" + ").map(parseTerm));
    return { label, compartment, reactants, products, ...controls };
  };
}

function parseTerm(text: string): Term {
  const [id, coefficient = "1"] = text.split(" ").reverse();
  return [id as SpeciesId, Number(coefficient)];
}

const cytosolic = reactionIn("cytosol");
const mitochondrial = reactionIn("mitochondria");
const ATP: Ratio = ["atp", "adp"];
const ADP: Ratio = ["adp", "atp"];
const NAD: Ratio = ["nad", "nadh"];
const NADH: Ratio = ["nadh", "nad"];

/**
 * The 26 lumped reactions (Eq. 4), in the order of their numbers. As in the paper, FADH₂ counts as NADH.
 * The equations, Jacobian, parameters, tables and SBML all follow from this list.
 */
// prettier-ignore
const NETWORK = {
  hexokinase: cytosolic("Hexokinase", "glc + atp -> g6p + adp",
    { substrates: ["glc"], phosphorylation: ATP, inhibition: { kind: "uncompetitive", by: ["g6p"] } }),
  glycogenSynthase: cytosolic("Glycogen synthase", "g6p + atp -> gly + adp + 2 pi",
    { substrates: ["g6p"], phosphorylation: ATP }),
  phosphorylase: cytosolic("Glycogen phosphorylase", "gly + pi -> g6p",
    { substrates: ["gly", "pi"], phosphorylation: ["amp", "atp"] }),
  pfk: cytosolic("Phosphofructokinase", "g6p + atp -> 2 ga3p + adp",
    { substrates: ["g6p"], phosphorylation: ATP }),
  gapdh: cytosolic("GA3P dehydrogenase", "ga3p + pi + nad -> bpg + nadh",
    { substrates: ["ga3p", "pi"], redox: NAD }),
  pyruvateKinase: cytosolic("Pyruvate kinase", "bpg + 2 adp -> pyr + 2 atp",
    { substrates: ["bpg"], phosphorylation: ADP }),
  ldhForward: cytosolic("Lactate production", "pyr + nadh -> lac + nad",
    { substrates: ["pyr"], redox: NADH }),
  ldhReverse: cytosolic("Lactate oxidation", "lac + nad -> pyr + nadh",
    { substrates: ["lac"], redox: NAD }),
  alanineSynthesis: cytosolic("Alanine synthesis", "pyr -> ala",
    { substrates: ["pyr"] }),
  lipolysis: cytosolic("Lipolysis", "tgl -> glr + 3 ffa",
    { substrates: ["tgl"] }),
  tglSynthesis: cytosolic("Triglyceride synthesis", "glr + 3 fac + atp -> tgl + 3 coa + adp + pi",
    { substrates: ["glr", "fac"], phosphorylation: ATP }),
  ffaActivation: cytosolic("Fatty acid activation", "ffa + coa + 2 atp -> fac + 2 adp + 2 pi",
    { substrates: ["ffa", "coa"], phosphorylation: ATP }),
  atpase: cytosolic("ATP hydrolysis", "atp -> adp + pi",
    { substrates: ["atp"], inhibition: { kind: "competitive", by: ["adp", "pi"] } }),
  pcrBreakdown: cytosolic("PCr breakdown", "pcr + adp -> cr + atp",
    { substrates: ["pcr"], phosphorylation: ADP }),
  pcrSynthesis: cytosolic("PCr synthesis", "cr + atp -> pcr + adp",
    { substrates: ["cr"], phosphorylation: ATP }),
  ampUse: cytosolic("AMP use", "amp + atp -> 2 adp",
    { substrates: ["amp"], phosphorylation: ATP }),
  ampProduction: cytosolic("AMP production", "2 adp -> amp + atp",
    { substrates: ["adp"], phosphorylation: ADP }),
  betaOxidation: mitochondrial("β-Oxidation", "fac + 7 coa + 14 nad -> 8 acoa + 14 nadh",
    { substrates: ["fac", "coa"], redox: NAD }),
  pdh: mitochondrial("Pyruvate dehydrogenase", "pyr + coa + nad -> acoa + nadh + co2",
    { substrates: ["pyr", "coa"], redox: NAD }),
  citrateSynthase: mitochondrial("Citrate synthase", "acoa + oxa -> cit + coa",
    { substrates: ["acoa", "oxa"] }),
  idh: mitochondrial("Isocitrate dehydrogenase", "cit + nad -> akg + nadh + co2",
    { substrates: ["cit"], redox: NAD }),
  akgdh: mitochondrial("α-Ketoglutarate dehydrogenase", "akg + coa + nad -> scoa + nadh + co2",
    { substrates: ["akg", "coa"], redox: NAD }),
  scoaSynthetase: mitochondrial("Succinyl-CoA synthetase", "scoa + adp + pi -> suc + coa + atp",
    { substrates: ["scoa", "pi"], phosphorylation: ADP }),
  sdh: mitochondrial("Succinate dehydrogenase", "suc + nad -> mal + nadh",
    { substrates: ["suc"], redox: NAD }),
  mdh: mitochondrial("Malate dehydrogenase", "mal + nad -> oxa + nadh",
    { substrates: ["mal"], redox: NAD }),
  oxphos: mitochondrial("Oxidative phosphorylation", "o2 + 2 nadh + 6 adp + 6 pi -> 2 nad + 6 atp",
    { substrates: ["o2", "pi"], phosphorylation: ADP, redox: NADH }),
};

export type ReactionId = keyof typeof NETWORK;
export const REACTIONS: Readonly<Record<ReactionId, Reaction>> = NETWORK;
export const REACTION_IDS = Object.keys(NETWORK) as ReactionId[];

type Having<Control extends keyof Controls> = {
  [Id in ReactionId]: (typeof NETWORK)[Id] extends Required<Pick<Controls, Control>> ? Id : never;
}[ReactionId];

export type ConstantKey =
  `${ReactionId}Km` | `${Having<"phosphorylation">}Kp` | `${Having<"redox">}Kr` | `${Having<"inhibition">}Ki`;

/** A kinetic constant, and the product or ratio of concentrations that it is compared with. */
export interface Constant {
  readonly key: ConstantKey;
  readonly symbol: "Km" | "Kp" | "Kr" | "Ki";
  readonly reaction: ReactionId;
  readonly species: readonly SpeciesId[];
  readonly isRatio: boolean;
}

export const CONSTANTS: readonly Constant[] = REACTION_IDS.flatMap((reaction) => {
  const { substrates, phosphorylation, redox, inhibition } = REACTIONS[reaction];
  const declare = (symbol: Constant["symbol"], species: Factors | undefined, isRatio: boolean): Constant[] =>
    species ? [{ key: (reaction + symbol) as ConstantKey, symbol, reaction, species, isRatio }] : [];
  return [
    ...declare("Km", substrates, false),
    ...declare("Kp", phosphorylation, true),
    ...declare("Kr", redox, true),
    ...declare("Ki", inhibition?.by, false),
  ];
});

/** "GLY × Pi" or "AMP/ATP". */
export function describeComparison({ species, isRatio }: Constant): string {
  return species.map((id) => SPECIES[id].symbol).join(isRatio ? "/" : " × ");
}

/** "2 ADP + Pi". */
export function describeTerms(terms: readonly Term[]): string {
  return terms.map(([id, count]) => `${count === 1 ? "" : `${count} `}${SPECIES[id].symbol}`).join(" + ");
}

/** The signed coefficient of each species that a reaction changes. */
export function stoichiometryOf({ reactants, products }: Reaction): Term[] {
  return [...reactants.map(([id, count]): Term => [id, -count]), ...products];
}

/** The species on which a reaction's rate depends. */
export function controllersOf({ substrates, phosphorylation, redox, inhibition }: Reaction): SpeciesId[] {
  return [...new Set([substrates, phosphorylation, redox, inhibition?.by].flatMap((ids) => ids ?? []))];
}
