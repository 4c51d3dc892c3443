import { existsSync, readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect, types } from "node:util";
import { failure, quotePlace, type Failure } from "../failure.js";
import type { CompiledCell } from "./messages.js";

const OUR_FOLDER = fileURLToPath(new URL("../..", import.meta.url));
const FRAME = /^\s+at (?:async )?(?:(.+?) \()?(.+):(\d+):(\d+)\)?$/;
const MOST_PLACES = 12;
const MOST_CAUSES = 3;
const LONGEST_MESSAGE = 10_000;

// The cell's frame must still be there under those of a deep solver.
Error.stackTraceLimit = 60;

const cells = new Map<string, CompiledCell>();

/** Returns the file name to run a cell under, so that its frames can be traced to its source. */
export function registerCell(cell: CompiledCell): string {
  const name = `<cell ${cell.id}>`;
  cells.set(name, cell);
  return name;
}

/** A frame in the user's code, in their terms. Node's frames and ours give nothing. */
function describeFrame(frame: string): string[] {
  const [, caller = "", location, line, column] = FRAME.exec(frame) ?? [];
  if (!location) return [];
  const name = caller.replace(/^(exports|Object)\./, "").replace(/ \[as .*|^<anonymous>$/, "");
  const within = (where: string): string => (name ? `${name} in ${where}` : where);
  const cell = cells.get(location);
  if (cell) {
    const entry = new SourceMap(JSON.parse(cell.sourceMap)).findEntry(Number(line) - 1, Number(column) - 1);
    return "originalLine" in entry ? quotePlace(within(cell.label), cell.source, entry.originalLine) : [];
  }
  const path = location.startsWith("file:") ? fileURLToPath(location) : location;
  if (!isAbsolute(path) || path.startsWith(OUR_FOLDER) || !existsSync(path)) return [];
  return quotePlace(within(relative(process.cwd(), path)), readFileSync(path, "utf8"), Number(line) - 1);
}

/** V8 quotes the compiled code in its messages, where a variable is a property of `exports`. */
function inUsersWords({ name, message }: Error): string {
  const text = String(message).slice(0, LONGEST_MESSAGE);
  if (
    name !== "TypeError" ||
    !/ is not (a function|a constructor|(async )?iterable)|^Cannot destructure/.test(text)
  )
    return text;
  return text.replace(/\(0 ?, exports\.([^)]+)\)/g, "$1").replaceAll("exports.", "");
}

function describe(error: unknown, depth: number): Failure {
  if (!types.isNativeError(error) && !(error instanceof Error))
    return failure("Error", typeof error === "string" ? error : inspect(error));
  const frames = String(error.stack).split("\n");
  // Runaway recursion repeats one frame.
  const places = frames.filter((frame, at) => frame !== frames[at - 1]).map(describeFrame);
  const lines = places
    .filter((place) => place.length > 0)
    .slice(0, MOST_PLACES)
    .flat();
  if (error.cause !== undefined && depth < MOST_CAUSES) {
    const cause = describe(error.cause, depth + 1);
    if (!String(error.message).includes(cause.evalue))
      lines.push(`Caused by ${cause.traceback[0]}`, ...cause.traceback.slice(1));
  }
  return failure(String(error.name), inUsersWords(error), lines);
}

/** Whatever was thrown, as Jupyter shows it. */
export function describeError(error: unknown): Failure {
  try {
    return describe(error, 0);
  } catch {
    return failure("Error", "A value was thrown that cannot be described.");
  }
}
