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

// Evenly spaced quantiles stand for the whole sample, so that samples of any size can be pooled.
const spread = Array.from({ length: 21 }, (_, at) => quantile(times, at / 20));
console.log(JSON.stringify({ loaded, first, times: spread, withTables: median(withTables) }));
