import { formatNumber } from "../../data/text.js";
import { ImpossibleStateError } from "../../model/errors.js";
import { findRoot } from "../../numerics/roots.js";
import type { Muscle } from "./rest.js";
import { hold, restingMoment } from "./simulate.js";
import { CELL } from "./species.js";

/** The flows that the search tries in turn, as shares of the resting flow. */
const FLOW_SHARES = [1, 0.8, 0.6, 0.5, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1];
const FLOW_TOLERANCE = 1e-6;

/** PCr over its resting value after `duration` minutes at a flow. It remembers the flows of this one search. */
export function pcrAgainstFlow(muscle: Muscle, duration: number): (flow: number) => number {
  const known = new Map([[muscle.p.bloodFlow, 1]]);
  return (flow) => {
    const pcr = known.get(flow) ?? hold(muscle, restingMoment(muscle), flow, duration).x[CELL.pcr];
    known.set(flow, pcr);
    return pcr;
  };
}

/** The highest flow at which PCr falls by `fall` percent. */
export function findCriticalFlow(pcrAt: (flow: number) => number, restingFlow: number, fall: number): number {
  const margin = (flow: number): number => pcrAt(flow) - (1 - fall / 100);
  const flows = FLOW_SHARES.map((share) => share * restingFlow);
  const below = flows.findIndex((flow) => margin(flow) <= 0);
  if (below > 0) return findRoot(margin, flows[below], flows[below - 1], FLOW_TOLERANCE);
  const lowest = flows[flows.length - 1];
  throw new ImpossibleStateError(
    `No flow from ${formatNumber(lowest)} to ${formatNumber(restingFlow)} L/min lowers PCr by ${fall} %: at the ` +
      `lowest it ends at ${formatNumber(100 * pcrAt(lowest))} % of rest. Lower pcrFall or lengthen ischemiaDuration.`,
  );
}

/** The flows of the search and the critical one, rising. It leaves out any so low that a species runs out. */
export function pcrCurve(
  pcrAt: (flow: number) => number,
  restingFlow: number,
  criticalFlow: number,
): object[] {
  const flows = [criticalFlow, ...FLOW_SHARES.map((share) => share * restingFlow)].sort((a, b) => a - b);
  return flows.flatMap((flow) => {
    try {
      return [{ ischemicFlow: flow, pcrEnd: pcrAt(flow) }];
    } catch (error) {
      if (error instanceof ImpossibleStateError) return [];
      throw error;
    }
  });
}
