import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll } from "vitest";
import { jupyterEnvironment, python, root, temporaryFolder } from "../support/environment.js";

const IDLE = '"execution_state": "idle"';

/** A real kernel behind a real jupyter_client. */
export class Client {
  folder;
  driver;
  /** What the kernel and its client have written to stderr. */
  log = "";
  #answers;

  constructor(folder = temporaryFolder()) {
    this.folder = folder;
  }

  async start(variables = {}) {
    this.driver = spawn(python, [join(root, "test/kernel/client.py")], {
      env: { ...jupyterEnvironment(), PYTHONUTF8: "1" },
    });
    this.driver.stderr.on("data", (text) => (this.log += text));
    this.#answers = createInterface(this.driver.stdout)[Symbol.asyncIterator]();
    await this.call("start", this.folder, variables);
    return this;
  }

  async stop() {
    this.driver.stdin.end();
    await once(this.driver, "exit");
  }

  /** Calls a method of client.py. */
  async call(method, ...parameters) {
    this.driver.stdin.write(`${JSON.stringify([method, parameters])}\n`);
    const { value, error } = JSON.parse((await this.#answers.next()).value);
    if (error) throw new Error(`${error}\n${this.log}`);
    return value;
  }

  async request(type, content = {}, channel = "shell") {
    return this.call("reply", channel, await this.call("send", channel, type, content));
  }

  /** Sends a cell without waiting for it. */
  submit(code, options = {}) {
    return this.call("send", "shell", "execute_request", { code, silent: false, ...options });
  }

  until(id, text = IDLE) {
    return this.call("published_until", id, text);
  }

  /** Everything that a cell gives, up to `idle`. */
  async collect(id) {
    const messages = await this.until(id);
    const outputs = messages.filter(({ type }) => type !== "status" && type !== "execute_input");
    const printed = (stream) => outputs.flatMap(({ name, text }) => (name === stream ? text : [])).join("");
    const data = outputs.find(({ type }) => type === "execute_result")?.data;
    const reply = await this.call("reply", "shell", id);
    return { reply, messages, outputs, data, stdout: printed("stdout"), stderr: printed("stderr") };
  }

  async run(code, options = {}) {
    return this.collect(await this.submit(code, options));
  }

  /** The text of a cell's last value. The cell must succeed. */
  async value(code) {
    const { reply, data } = await this.run(code);
    if (reply.status !== "ok") throw new Error(reply.traceback.join("\n"));
    return data?.["text/plain"];
  }

  /** The traceback of a cell that must fail. */
  async traceback(code) {
    const { reply } = await this.run(code);
    if (reply.status !== "error") throw new Error(`This should have failed: ${code}`);
    return reply.traceback.join("\n");
  }
}

/** One kernel for all the tests of a file. */
export function sharedKernel(folder?, variables?) {
  const client = new Client(folder);
  beforeAll(() => client.start(variables));
  afterAll(() => client.stop());
  return client;
}
