// The process that `timeCase` starts.

import { runnerOf } from "./cases.js";
import { median, quantile, sample, timeOf } from "./timing.js";

const [timed, effort] = JSON.parse(process.argv[2]);
const run = runnerOf(timed);
const runWithTables = () => Object.values(run().tables);

const loaded = process.memoryUsage.rss();
const first = timeOf(run);
sample(run, effort);
const times = sample(run, effort);
const withTables = sample(runWithTables, effort);

// Five order statistics have the same median and quartiles as the whole sample.
const spread = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(times, share));
console.log(JSON.stringify({ loaded, first, times: spread, withTables: median(withTables) }));
