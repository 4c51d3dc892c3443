// The worker's queue, on a clock that the test moves. The browser tests use the real worker.

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Client } from "../../extension/viewer/runner.js";

let workers, first, second;

beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  const createWorker = () => {
    const worker = {
      inputs: [],
      postMessage({ input }) {
        worker.inputs.push(input);
        queueMicrotask(() => worker.onmessage?.({ data: { started: true } }));
      },
      finish: () => worker.onmessage({ data: { value: worker.inputs.at(-1) } }),
      terminate: () => (worker.isEnded = true),
    };
    workers.push(worker);
    return worker;
  };
  [first, second] = [new Client({ createWorker }), new Client({ createWorker })];
});

afterEach(() => {
  first.close();
  second.close();
  vi.useRealTimers();
});

test("of the requests that come during a quick run, only the last is run", async () => {
  const results = [1, 2, 3, 4].map((input) => first.run("solve", input, true));
  workers[0].finish();
  workers[0].finish();
  expect(await Promise.all(results)).toEqual([1, undefined, undefined, 4]);
  expect(workers.map(({ inputs }) => inputs)).toEqual([[1, 4]]);
});

test("a slow run is abandoned for a newer one", async () => {
  const results = [1, 2].map((input) => first.run("solve", input, true));
  await vi.advanceTimersByTimeAsync(600);
  workers[1].finish();
  expect(await Promise.all(results)).toEqual([undefined, 2]);
  expect(workers[0].isEnded).toBe(true);
});

test("another explorer's slow run gives way to a slider, and is run again", async () => {
  const results = [first.run("solve", 1, false), second.run("solve", 2, true)];
  await vi.advanceTimersByTimeAsync(600);
  workers[1].finish();
  workers[1].finish();
  expect(await Promise.all(results)).toEqual([1, 2]);
  expect(workers[1].inputs).toEqual([2, 1]);
});

test("a run that never ends is stopped, and the next goes ahead", async () => {
  const endless = first.run("solve", 1, false).catch(({ message }) => message);
  const next = second.run("solve", 2, false);
  await vi.advanceTimersByTimeAsync(30_000);
  workers[1].finish();
  expect([await endless, await next]).toEqual(["The work took over 30 s, and was stopped.", 2]);
});

test("the worker ends with its last client", async () => {
  const result = first.run("solve", 1, true);
  workers[0].finish();
  await result;
  first.close();
  expect(workers[0].isEnded).toBeUndefined();
  second.close();
  expect(workers[0].isEnded).toBe(true);
});
