/** Stands on every figure and table. */
export const RECONSTRUCTION =
  "Reconstruction: the paper's own equations and parameter tables were not available.";
