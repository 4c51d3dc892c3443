// Compares solvers at equal achieved error. A solver is `{ solve(tolerance), time(tolerance, milliseconds) }`:
// `solve` gives its output, or null if it fails, and `time` repeats the run for so long and gives the median in ms.

import { median, sample } from "./timing.js";

const RUNGS_IN_A_DECADE = 8;
const [LOOSEST, TIGHTEST] = [2, 13].map((decades) => decades * RUNGS_IN_A_DECADE);
const TURN_MILLISECONDS = 40;

const toleranceAt = (rung) => 10 ** (-rung / RUNGS_IN_A_DECADE);

export const ourSolver = (solve) => ({
  solve,
  time: (tolerance, milliseconds) => median(sample(() => solve(tolerance), { milliseconds })),
});

/** A solver in a Python script, which knows it by `key`. */
export const peerSolver = (call, key) => ({
  solve: (tolerance) => call("solve", key, tolerance),
  time: (tolerance, milliseconds) => call("time", key, tolerance, milliseconds),
});

/** The loosest tolerance that meets the target. The next must meet it too, since errors can cancel by luck. */
async function calibrate(solver, errorOf, target) {
  let candidate;
  for (let rung = LOOSEST; rung <= TIGHTEST;) {
    const tolerance = toleranceAt(rung);
    const output = await solver.solve(tolerance);
    const error = output ? errorOf(output) : Infinity;
    if (error <= target && candidate) return candidate;
    candidate = error <= target ? { ...solver, tolerance, error } : undefined;
    rung += error < 30 * target ? 1 : RUNGS_IN_A_DECADE / 2;
  }
  return undefined;
}

/** Gives each entrant a turn in every round, so that a slow spell of the machine falls on all. Adds their `times`. */
export async function race(entrants, rounds) {
  const timed = entrants.map((entrant) => ({ ...entrant, times: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { time, tolerance, times } of round % 2 ? timed.toReversed() : timed)
      times.push(await time(tolerance, TURN_MILLISECONDS));
  }
  return timed;
}

/** Judged by the best turn of each, since noise only ever adds time. */
export const fastest = (timed) =>
  timed.reduce((a, b) => (Math.min(...b.times) < Math.min(...a.times) ? b : a));

/** The fastest of a solver's set-ups, with the `tolerance` that meets the target and the `error` it then has. */
export async function bestSetUp(setUps, errorOf, target) {
  const able = [];
  for (const solver of setUps) able.push(await calibrate(solver, errorOf, target));
  if (!able.some(Boolean)) throw new Error(`${setUps[0].name} cannot reach an error of ${target}.`);
  return fastest(await race(able.filter(Boolean), 3));
}

/** How many times longer the peer took, round by round. */
export const ratios = (peer, ours) => peer.times.map((time, round) => time / ours.times[round]);
