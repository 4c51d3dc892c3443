import { isInRange, prefersLogScale, type Parameter } from "../../../src/model/parameter.js";

/** How a slider's position stands for a parameter's value. */
export interface SliderScale {
  readonly min: number;
  readonly max: number;
  readonly step: number | "any";
  readonly isLogarithmic: boolean;
  toPosition(value: number): number;
  /** A round value that the parameter allows. */
  toValue(position: number): number;
}

export function sliderScale(parameter: Parameter): SliderScale {
  const {
    range: [least, greatest],
    integer,
  } = parameter;
  const usual = parameter.default || parameter.typical || 0;
  // A range from 0 to far above the usual value is also spaced by ratio, with 0 itself at the left end.
  const startsAtZero = least === 0 && usual > 0 && greatest >= 50 * usual && !integer;
  const isLogarithmic = prefersLogScale(parameter) || startsAtZero;
  const lowest = startsAtZero ? usual / 100 : least;
  const [min, max] = isLogarithmic ? [Math.log10(lowest), Math.log10(greatest)] : [least, greatest];
  const grain = (value: number): number =>
    integer
      ? 1
      : 10 **
        Math.floor(Math.log10(isLogarithmic ? Math.max(value, lowest) / 100 : (greatest - least) / 200));
  const round = (value: number): number =>
    Number((Math.round(value / grain(value)) * grain(value)).toPrecision(12));
  // A browser keeps fewer digits of a position than we do.
  const slack = 1e-9 * (max - min);
  return {
    min,
    max,
    step: integer && !isLogarithmic ? 1 : "any",
    isLogarithmic,
    toPosition: (value) => (isLogarithmic ? Math.log10(Math.max(value, lowest)) : value),
    toValue(position) {
      const rounded = round(isLogarithmic ? 10 ** position : position);
      const value =
        position <= min + slack
          ? least
          : position >= max - slack
            ? greatest
            : Math.max(least, Math.min(greatest, rounded));
      if (isInRange(parameter, value)) return value;
      return round(value === least ? least + grain(least) : greatest - grain(greatest));
    },
  };
}
