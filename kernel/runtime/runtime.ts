import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { failure, INTERRUPTED } from "../failure.js";
import type { Command, CompiledCell, Outcome, Output, Report } from "./messages.js";
import { terminateScript, THREAD_NAME } from "./terminate.js";

/** How long the thread has to notice an interrupt before it is taken to be stuck in a computation. */
const PATIENCE_MILLISECONDS = 100;

const STOPPED: Outcome = { failure: INTERRUPTED, defined: [] };

/** The thread that runs cells, as the kernel sees it. */
export class Runtime {
  readonly #onOutput: (output: Output) => Promise<void>;
  readonly #onLost: () => void;
  readonly #events = new EventEmitter();
  #worker!: Worker;
  #ready!: Promise<unknown>;
  #interrupting?: Promise<void>;

  /** The thread is held back while outputs wait for `onOutput`. If it dies, `onLost` is called and another starts. */
  constructor(onOutput: (output: Output) => Promise<void>, onLost: () => void) {
    this.#onOutput = onOutput;
    this.#onLost = onLost;
    this.#start();
  }

  async run(cell: CompiledCell, signal: AbortSignal): Promise<Outcome> {
    await this.#ready;
    await this.#interrupting;
    if (signal.aborted) return STOPPED;
    const finished = once(this.#events, "finished");
    this.#post({ kind: "run", cell });
    const [outcome] = await finished;
    return outcome;
  }

  interrupt(): Promise<void> {
    return (this.#interrupting ??= this.#stop().finally(() => (this.#interrupting = undefined)));
  }

  async #stop(): Promise<void> {
    await this.#ready;
    const noticed = once(this.#events, "interrupted").then(() => true);
    for (;;) {
      // Asked again each time, in case it was the answer that was terminated.
      this.#post({ kind: "interrupt" });
      if (await Promise.race([noticed, sleep(PATIENCE_MILLISECONDS, false)])) break;
      await terminateScript();
    }
    this.#events.emit("finished", STOPPED);
  }

  #post(command: Command): void {
    this.#worker.postMessage(command);
  }

  #start(): void {
    const delivered = new Int32Array(new SharedArrayBuffer(4));
    this.#ready = once(this.#events, "ready");
    this.#worker = new Worker(new URL("worker.js", import.meta.url), {
      name: THREAD_NAME,
      workerData: delivered,
      // A terminated callback never leaves its asynchronous context, which Node would take for corruption.
      execArgv: ["--no-force-async-hooks-checks"],
    });
    let hasStarted = false;
    this.#worker.on("message", async (report: Report) => {
      hasStarted = true;
      if (report.kind === "output") {
        await this.#onOutput(report.output);
        Atomics.add(delivered, 0, report.weight);
        Atomics.notify(delivered, 0);
      } else this.#events.emit(report.kind, report.kind === "finished" ? report.outcome : undefined);
    });
    let cause = "It exited";
    this.#worker.on("error", (error) => {
      if (!hasStarted) throw error;
      cause = error.message;
    });
    this.#worker.on("exit", () => {
      const message = `The thread that runs cells has stopped, and its variables are lost. ${cause}. Run the earlier cells again.`;
      this.#onLost();
      this.#events.emit("finished", { failure: failure("KernelError", message), defined: [] });
      this.#start();
    });
  }
}
