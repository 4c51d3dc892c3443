// The constants of Table 3 that are not parameters.
export const RT = 2.5775; // kJ/mol
export const FARADAY = 0.096484; // kJ/mol/mV
export const COMPLEX1_ENERGY = -69.37; // kJ/mol, as are the next three
export const COMPLEX3_ENERGY = -32.53;
export const COMPLEX4_ENERGY = -122.94;
export const ATP_ENERGY = 36.03;
export const PROTONS_PER_ATP = 3;
export const ADENYLATE_EQUILIBRIUM = 0.4331;
export const CREATINE_EQUILIBRIUM = 1.66e9; // 1/M
export const MG_ATP_DISSOCIATION = 24e-6; // M, as are the next three
export const MG_ADP_DISSOCIATION = 347e-6;
export const PHOSPHATE_DISSOCIATION = 1.78e-7;
export const MATRIX_BUFFERING = 0.01;
export const MEMBRANE_CAPACITANCE = 6.75e-6; // mol/l mito/mV
/** Of both kinases and of Mg binding, in 1/M/s: fast enough to hold them at equilibrium. */
export const FAST_ACTIVITY = 1e7;

/** The H⁺ concentration, in M, to which the standard free energies refer. */
export const NEUTRAL_PROTONS = 1e-7;
export const MILLI = 1e-3;
