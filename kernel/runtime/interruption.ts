// Stops the tasks that cells have left waiting. The compiler passes every `await` in a cell through here.

import { setMaxListeners } from "node:events";
import { INTERRUPTED } from "../failure.js";

function newController(): AbortController {
  const created = new AbortController();
  setMaxListeners(0, created.signal);
  return created;
}

let controller = newController();

/** Fires at the next interrupt. */
export function currentSignal(): AbortSignal {
  return controller.signal;
}

export function interruptTasks(): void {
  const interrupted = controller;
  controller = newController();
  interrupted.abort(Object.assign(new Error(INTERRUPTED.evalue), { name: INTERRUPTED.ename }));
}

/** Never settles after an interrupt. If it rejected, a loop with a `catch` in it would carry on. */
export function guard(value: unknown, signal: AbortSignal = controller.signal): unknown {
  if (typeof (value as PromiseLike<unknown> | undefined)?.then !== "function") return value;
  return Promise.resolve(value).finally(() => (signal.aborted ? new Promise(() => {}) : undefined));
}

export async function* guardEach(values: AsyncIterable<unknown>): AsyncGenerator<unknown> {
  const { signal } = controller;
  for await (const value of values) yield guard(Promise.resolve(value), signal);
}
