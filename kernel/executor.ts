import { once } from "node:events";
import type { Compiler } from "./compiler/compiler.js";
import { INTERRUPTED, type Failure } from "./failure.js";
import { Painter } from "./pictures/painter.js";
import { History } from "./protocol/history.js";
import { Outbox } from "./protocol/outbox.js";
import type { Sockets } from "./protocol/sockets.js";
import type { Content, Request } from "./protocol/wire.js";
import type { Outcome } from "./runtime/messages.js";
import { Runtime } from "./runtime/runtime.js";

/** Takes a cell from its source to its outputs and its reply. */
export class Executor {
  readonly history = new History();
  readonly #compiler: Compiler;
  readonly #painter = new Painter();
  readonly #outbox: Outbox;
  readonly #runtime: Runtime;
  #interruption = new AbortController();

  constructor(compiler: Compiler, sockets: Sockets) {
    this.#compiler = compiler;
    this.#outbox = new Outbox(sockets, (content) =>
      this.#painter.withPicture(content, this.#interruption.signal),
    );
    this.#runtime = new Runtime(
      (output) => this.#outbox.add(output),
      () => void compiler.call("forget"),
    );
  }

  async execute(code: string, request: Request): Promise<Content> {
    const { silent, store_history, user_expressions } = request.content;
    const entry = silent || store_history === false ? undefined : this.history.add(code);
    const execution_count = this.history.count;
    const previous = this.#outbox.directTo(silent ? undefined : request);
    const interruption = (this.#interruption = new AbortController());
    void this.#outbox.add({ type: "execute_input", content: { code, execution_count } });
    await previous;

    let { data, failure } = await this.#evaluate(code, entry ? `In[${execution_count}]` : "In[ ]");
    if (data) {
      if (entry) entry.output = String(data["text/plain"]);
      void this.#outbox.add({ type: "execute_result", content: { execution_count, data, metadata: {} } });
    }
    const expressions = failure ? {} : await this.#evaluateAll(user_expressions);
    await this.#outbox.flush();
    if (interruption.signal.aborted) failure ??= INTERRUPTED;
    // Charts that are displayed between cells need a signal that has not fired.
    this.#interruption = new AbortController();
    if (!failure) return { execution_count, payload: [], user_expressions: expressions };
    await this.#outbox.add({ type: "error", content: { ...failure } });
    return { status: "error", execution_count, ...failure };
  }

  interrupt(): Promise<void> {
    this.#interruption.abort();
    return this.#runtime.interrupt();
  }

  async #evaluate(code: string, label: string): Promise<{ data?: Outcome["data"]; failure?: Failure }> {
    const { signal } = this.#interruption;
    if (signal.aborted) return { failure: INTERRUPTED };
    if (!code.trim()) return {};
    const compiled = await Promise.race([
      this.#compiler.call("compile", code, label),
      once(signal, "abort").then(() => ({ failure: INTERRUPTED })),
    ]);
    if ("failure" in compiled) return compiled;
    const outcome = await this.#runtime.run(compiled);
    void this.#compiler.call("commit", compiled.id, outcome.defined);
    return outcome;
  }

  async #evaluateAll(expressions: unknown): Promise<Content> {
    const results: Content = {};
    for (const [name, code] of Object.entries(expressions ?? {})) {
      const { data = { "text/plain": "undefined" }, failure } = await this.#evaluate(String(code), "In[ ]");
      results[name] = failure ? { status: "error", ...failure } : { status: "ok", data, metadata: {} };
    }
    return results;
  }
}
