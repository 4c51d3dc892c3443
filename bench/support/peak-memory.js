// Preloaded in a process under measurement: reports its peak resident bytes on descriptor 3 as it exits.

import { readFileSync, writeSync } from "node:fs";

function peakKibibytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  // On Linux, maxRSS starts from the size of the parent.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

process.on("exit", () => writeSync(3, String(1024 * peakKibibytes())));
