import { formatNumber } from "../data/text.js";
import type { Quantity } from "../model/quantity.js";
import type { Drawing, DrawnSeries } from "./drawing.js";
import { distinctSorted } from "./scale.js";
import { evenly } from "./thin.js";

/** The values that a scrubber steps through. */
export function framesOf({ panels }: Drawing): number[] {
  return distinctSorted(
    panels.flatMap(({ series }) => series.flatMap(({ frame }) => distinctSorted(frame ?? []))),
  );
}

/** The frames that stay in view, faintly, so that a still image shows the whole course. */
export function ghostFrames(frames: readonly number[]): number[] {
  return evenly(frames.length, 6).map((at) => frames[at]);
}

export const GHOST_OPACITY = 0.22;

/** The places of a series' points in each of its frames, from the first frame to the last. */
export function placesByFrame({ frame = [] }: DrawnSeries): Map<number, number[]> {
  const places = new Map(distinctSorted(frame).map((value): [number, number[]] => [value, []]));
  frame.forEach((value, at) => value !== null && places.get(value)?.push(at));
  return places;
}

export function describeFrame({ label, unit }: Quantity, value: number): string {
  return `${label} ${formatNumber(value)} ${unit}`.trim();
}
