import { basename } from "node:path";
import { CASES, titleOf } from "../support/cases.js";
import { timeCase } from "../support/processes.js";
import { hottestFunctions } from "../support/profile.js";
import { duration, megabytes, quartiles, timeVerdict } from "../support/report.js";
import { median } from "../support/timing.js";

async function describeProfile(timed, quick) {
  const hottest = (await hottestFunctions(timed, { quick })).slice(0, 5);
  const shares = hottest.map(
    ({ name, file, share }) => `\`${name}\` ${share}${file && ` (${basename(file)})`}`,
  );
  return `Profile of ${titleOf(timed)}, which missed its aim: ${shares.join(", ")}.`;
}

/** The cases take turns, so that a slow spell of the machine falls on all alike. */
function timeInRounds(count, effort) {
  const rounds = Array.from({ length: count }, () => CASES.map((timed) => timeCase(timed, effort)));
  return CASES.map((timed, at) => {
    const all = (key) => rounds.flatMap((round) => round[at][key]);
    const medians = ["first", "withTables", "peak", "loaded"].map((key) => [key, median(all(key))]);
    return { ...timed, ...Object.fromEntries(medians), times: all("times") };
  });
}

export async function measure({ quick }) {
  const results = quick
    ? timeInRounds(1, { milliseconds: 200, runs: 2 })
    : timeInRounds(5, { milliseconds: 600, runs: 8 });
  const rows = results.map((result) => ({
    Experiment: titleOf(result),
    "First run": duration(result.first),
    Fastest: duration(Math.min(...result.times)),
    Median: duration(median(result.times)),
    Quartiles: quartiles(result.times),
    "With all tables": duration(result.withTables),
    "Peak memory": megabytes(result.peak),
    ...(result.aim && timeVerdict(median(result.times), result.aim)),
  }));
  const loaded = megabytes(median(results.map((result) => result.loaded)));
  const notes = [`Node and the library take ${loaded} before any run.`];
  for (const missed of results.filter(({ times, aim = Infinity }) => median(times) > aim))
    notes.push(await describeProfile(missed, quick));
  return { tables: [rows], notes };
}
