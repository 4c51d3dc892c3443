// Turns any value into a Jupyter output.

import { inspect, type InspectOptionsStylized } from "node:util";
import { DISPLAY, isDisplayable, type MimeBundle } from "../../src/model/display.js";
import { gather } from "./gather.js";

const LONGEST_TEXT = 10_000;
const LONGEST_TITLE = 80;

/** Values that a cell can end with and show nothing. */
export const unshown = new WeakSet<object>();

function briefly(value: unknown): string {
  // Shallower and shallower, as a grid of numbers is better seen whole at a low depth than cut off at a high one.
  let text = "";
  for (const [depth, maxArrayLength] of [
    [3, 100],
    [2, 10],
    [0, 10],
  ]) {
    text = inspect(value, { depth, maxArrayLength, maxStringLength: LONGEST_TEXT / 2, breakLength: 100 });
    if (text.length <= LONGEST_TEXT) return text;
  }
  return `${text.slice(0, LONGEST_TEXT)}\n… ${text.length - LONGEST_TEXT} more characters`;
}

/** A bundle as plain JSON, so that a fault in it is the cell's error rather than the kernel's. */
function checked(bundle: unknown, value: object): MimeBundle {
  if (typeof bundle !== "object" || bundle === null || Array.isArray(bundle) || bundle instanceof Promise)
    throw new TypeError(
      'A display must be an object with MIME types as keys, such as { "text/html": "<b>x</b>" }.',
    );
  const entries = Object.entries(bundle).map(([type, data]) => {
    if (data instanceof Uint8Array) return [type, Buffer.from(data).toString("base64")];
    if (typeof data !== "string" && !/[/+]json$/.test(type))
      throw new TypeError(`The "${type}" of a display must be text or bytes.`);
    return [type, data];
  });
  return JSON.parse(
    JSON.stringify({ "text/plain": `[${value.constructor?.name}]`, ...Object.fromEntries(entries) }),
  );
}

export function toBundle(value: unknown): MimeBundle {
  const shown = isDisplayable(value) ? value : gather(value);
  return shown ? checked(shown[DISPLAY](), shown) : { "text/plain": briefly(value) };
}

/** The output for a cell's last value, if it has one. */
export function bundleOf(value: unknown): MimeBundle | undefined {
  return value === undefined || unshown.has(value as object) ? undefined : toBundle(value);
}

/** Makes `console.log` print a table or a result as its text, and just name one that is inside another value. */
export function printDisplayablesBriefly(): void {
  function print(this: object, depth: number, options: InspectOptionsStylized): string {
    const text = String(toBundle(this)["text/plain"]);
    if (depth === options.depth) return text;
    return `[${this.constructor?.name}: ${text.split("\n", 1)[0].slice(0, LONGEST_TITLE)}]`;
  }
  // The library runs in browsers too, so its classes know nothing of Node's inspector. This covers users' classes as well.
  Object.defineProperty(Object.prototype, inspect.custom, {
    configurable: true,
    get(this: object) {
      return isDisplayable(this) ? print : undefined;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, inspect.custom, {
        value,
        writable: true,
        configurable: true,
        enumerable: true,
      });
    },
  });
}
