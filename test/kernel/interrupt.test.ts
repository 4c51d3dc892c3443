// That an interrupt takes under a second is a matter for bench/. Here, no cell would ever end without one.

import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { sharedKernel } from "./client.js";

const kernel = sharedKernel();

beforeAll(() =>
  kernel.value(`
    import { setInterval as every, setTimeout as sleep } from "node:timers/promises";
    const earlier = "kept";
    let ticks = 0;`),
);

/** Starts a cell, and waits until it is under way. */
async function start(code) {
  const id = await kernel.submit(`console.log("under", "way"); ${code}`);
  await kernel.until(id, "under way");
  return id;
}

async function expectInterrupted(id) {
  const cell = await kernel.collect(id);
  expect(cell.reply).toMatchObject({ status: "error", ename: "KeyboardInterrupt" });
  expect(cell.outputs.filter(({ type }) => type === "error")).toHaveLength(1);
  const after = await kernel.run("await sleep(1); console.log(earlier)");
  expect([after.stdout, after.stderr]).toEqual(["kept\n", ""]);
  return cell;
}

const ENDLESS = {
  "a busy loop": "for (;;) {}",
  "a busy loop that catches errors": "for (;;) try { for (;;) {} } catch {}",
  "a pending await": "await new Promise(() => {})",
  "a busy loop after an await": "await sleep(1); for (;;) {}",
  "a busy loop in a timer": "await new Promise(() => setTimeout(() => { for (;;) {} }))",
  "a loop of awaits that never yields": "for (;;) await Promise.resolve()",
  "a blocking wait": "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)",
  "a long solve": 'for (;;) breathingControl.run("step", { recoveryDuration: 3600 })',
  "an endless print loop": "for (let i = 0; ; i++) console.log(i)",
  "an endless loop on two streams": "for (;;) { console.log(1); console.error(2); }",
  "an endless display loop": "for (const shown = display(0); ; ) shown.update(ticks++)",
  "an endless chart loop": "for (;;) display(plot([{ a: 1, b: 2 }, { a: 2, b: 3 }]))",
};

test.each(Object.entries(ENDLESS))("an interrupt stops %s, and variables survive", async (_, code) => {
  const id = await start(code);
  await kernel.call("interrupt");
  await expectInterrupted(id);
});

// Windows has no SIGINT to send to another process.
test
  .runIf(process.platform !== "win32")
  .each(["a busy loop", "a pending await", "a busy loop after an await"])("SIGINT stops %s", async (name) => {
  const id = await start(ENDLESS[name]);
  await kernel.call("signal");
  await expectInterrupted(id);
});

test.each([
  "for (;;) try { await sleep(1); ticks++; } catch {}",
  "for await (const _ of every(1)) ticks++;\nticks = -1",
])("a waiting loop does not carry on behind the notebook: %j", async (code) => {
  const id = await start(code);
  await kernel.call("interrupt");
  await expectInterrupted(id);
  expect(await kernel.value("const seen = ticks; await sleep(50); seen > 0 && ticks === seen")).toBe("true");
});

test("an interrupted cell keeps what it had defined, and the old value of what it had not", async () => {
  await kernel.value("const answer = 1; const forever = (): string => { for (;;) {} };");
  const id = await start("const reached = 2; const answer = forever();");
  await kernel.call("interrupt");
  await expectInterrupted(id);
  expect(await kernel.value("answer.toFixed(reached)")).toBe("'1.00'");
});

test("an earlier cell's promise outlives an interrupt", async () => {
  await kernel.value(`let release = (_: number) => {};
    const waiting = (async () => 1 + (await new Promise<number>((resolve) => (release = resolve))))();`);
  const id = await start("for (;;) {}");
  await kernel.call("interrupt");
  await expectInterrupted(id);
  expect(await kernel.value("release(2); await waiting")).toBe("3");
});

test("an interrupt aborts the cells queued behind", async () => {
  const id = await start("for (;;) {}");
  const queued = await kernel.submit("for (;;) {}");
  await sleep(200);
  await kernel.call("interrupt");
  expect((await kernel.collect(id)).reply.ename).toBe("KeyboardInterrupt");
  expect((await kernel.collect(queued)).reply.status).toBe("aborted");
});

test("an interrupt with no cell running frees a stuck timer, and harms nothing", async () => {
  const id = await kernel.submit("setTimeout(() => { console.log('now', 'stuck'); for (;;) {} }, 200);");
  await kernel.until(id, "now stuck");
  for (let times = 0; times < 2; times++)
    expect(await kernel.request("interrupt_request", {}, "control")).toEqual({ status: "ok" });
  expect(await kernel.value("earlier")).toBe("'kept'");
});

test("heartbeat and control answer while a cell computes", async () => {
  const id = await start("for (;;) {}");
  expect(await kernel.call("heartbeat", "ping")).toBe("ping");
  expect((await kernel.request("kernel_info_request", {}, "control")).implementation).toBe("o2cascade");
  await kernel.call("interrupt");
  await expectInterrupted(id);
});

test("an endless print loop is cut off, and takes no more memory as it goes", async () => {
  const id = await start(`
    const line = "x".repeat(10_000);
    for (let i = 0; i < 10_000; i++) console.log(line);
    const before = process.memoryUsage.rss();
    for (let i = 0; i < 60_000; i++) console.log(line);
    (process.memoryUsage.rss() - before) / 1e6`);
  const { stdout, stderr, data } = await kernel.collect(id);
  expect(stderr).toContain("printed over 50 million characters");
  expect(stdout.length).toBeLessThan(50.1e6);
  // The second loop prints 600 MB.
  expect(Number(data["text/plain"])).toBeLessThan(200);
});

test("a sweep on threads has a bar that updates in place, and an interrupt stops the threads", async () => {
  const id = await kernel.submit(`await sweep(breathingControl, "step", {
    vary: { inspiredO2: { from: 0.1, to: 0.2, count: 50_000 } },
    workers: 2,
  })`);
  const [bar] = (await kernel.until(id, "<progress")).slice(-1);
  const [update] = await kernel.until(id, "<progress");
  expect(bar).toMatchObject({
    type: "display_data",
    data: { "text/plain": expect.stringContaining("of 50000") },
  });
  expect(update).toMatchObject({ type: "update_display_data", transient: bar.transient });

  await kernel.call("interrupt");
  const { outputs } = await expectInterrupted(id);
  expect(outputs.at(-2)).toMatchObject({ data: { "text/plain": "" }, transient: bar.transient });
  const threads = "(process.report.getReport() as { workers: unknown[] }).workers.length";
  expect(
    await kernel.value(
      `for (let tries = 0; tries < 100 && ${threads} > 0; tries++) await sleep(100);\n${threads}`,
    ),
  ).toBe("0");
});
