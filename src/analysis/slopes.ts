import type { Subject } from "./subject.js";
import { reasonOf } from "./work.js";

export interface SlopePlan {
  /** The parameters, and the values about which they are moved. */
  parameters: [key: string, value: number][];
  /** The outputs, and their values when nothing is moved. */
  outputs: [key: string, value: number][];
  step: number;
}

/** For each output: its change for each relative change in the parameter, and how far two estimates of that differ. */
export type Slopes = { slopes: number[]; gaps: number[] } | { failure: string };

/** Central differences; or, where the range ends or the model fails on one side, second-order ones on the other. */
export function slopeTask(
  subject: Subject,
  { parameters, outputs, step }: SlopePlan,
): (index: number) => Slopes {
  return (index) => {
    const [key, value] = parameters[index];
    let failure = "";
    const secants = (steps: number): number[] | undefined => {
      try {
        const { summary } = subject.run({ [key]: value * (1 + steps * step) });
        const lost = outputs.find(([output]) => !(output in summary));
        if (!lost) return outputs.map(([output, base]) => (summary[output] - base) / (steps * step));
        failure = `${lost[0]} has no value when it is moved`;
      } catch (error) {
        failure = reasonOf(error);
      }
      return undefined;
    };
    const [up, down] = [secants(1), secants(-1)];
    const near = up ?? down;
    const other = up && down ? down : near && secants(up ? 2 : -2);
    if (!near || !other) return { failure };
    return {
      slopes: near.map((slope, at) => (up && down ? (slope + other[at]) / 2 : 2 * slope - other[at])),
      gaps: near.map((slope, at) => Math.abs(slope - other[at])),
    };
  };
}
