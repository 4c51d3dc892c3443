// The constants of Table 1, at 37 °C and 4.65 mM 2,3-DPG.

/** αO2, in M/mmHg. */
export const O2_SOLUBILITY = 1.46e-6;
/** αCO2, in M/mmHg. */
export const CO2_SOLUBILITY = 3.27e-5;

/** kf1, in 1/s. */
export const HYDRATION_RATE = 0.12;
/** kb1, in 1/(M s). */
export const DEHYDRATION_RATE = 162000;
/** K1, in M. The printed 7.43e-7 is a rounded product, with which the inflow would not be at equilibrium. */
export const HYDRATION_EQUILIBRIUM = HYDRATION_RATE / DEHYDRATION_RATE;

/** K2′ and K3′, in 1/M: uptake of CO₂ by reduced and by oxygenated hemoglobin. */
export const DEOXY_CO2_UPTAKE = 29.5;
export const OXY_CO2_UPTAKE = 25.1;
/** K2″ and K3″, in M: ionisation of the two carbamates. */
export const DEOXY_CARBAMATE_IONISATION = 1e-6;
export const OXY_CARBAMATE_IONISATION = 1e-6;
/** K4″, in 1/M: uptake of O₂ under standard conditions. */
export const O2_UPTAKE = 202123;
/** K5″ and K6″, in M: ionisation of the amino groups of reduced and of oxygenated hemoglobin. */
export const DEOXY_AMINO_IONISATION = 2.63e-8;
export const OXY_AMINO_IONISATION = 1.91e-8;

/** n0, n1 and n2 of Eq. 6. */
export const O2_EXPONENT = 1.7;
export const PROTON_EXPONENT = 1.06;
export const CO2_EXPONENT = 0.12;

/** The standard red cell of Eq. 6, in M. It does not follow the arterial settings. */
export const STANDARD_O2 = 100 * O2_SOLUBILITY;
export const STANDARD_CO2 = 40 * CO2_SOLUBILITY;
export const STANDARD_PROTONS = 10 ** -7.24;

/** ln 10, rounded as in Eq. 13. */
export const LN_10 = 2.303;
