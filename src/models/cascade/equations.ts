/** In mmHg, at 37 °C. */
export const WATER_VAPOUR_PRESSURE = 47;

/** In mmHg: the troposphere of the International Standard Atmosphere. */
export function barometricPressure(altitude: number): number {
  return 760 * (1 - 2.25577e-5 * altitude) ** 5.25588;
}
