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

export async function measure({ quick }) {
  const effort = quick ? { milliseconds: 200, runs: 2 } : { milliseconds: 1200, runs: 15 };
  const results = CASES.map((timed) => ({ ...timed, ...timeCase(timed, effort) }));
  const rows = results.map((result) => ({
    Experiment: titleOf(result),
    "First run": duration(result.first),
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
