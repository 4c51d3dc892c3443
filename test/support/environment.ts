// What `npm test` has set up: the build, Python with Jupyter, and Chromium.

import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { installExtension, installKernel } from "../../dist/kernel/install.js";
import { root } from "../../scripts/steps.js";
import { jupyterVariables } from "../../scripts/tools.js";

export { findChromium, python } from "../../scripts/tools.js";
export { root };

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "o2cascade-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

/** An empty folder that lasts as long as the test file. Its name has a space and an accent. */
export function temporaryFolder() {
  return mkdtempSync(join(scratch, "my données "));
}

/** Variables for a Jupyter that has our kernel, our extension if asked, and nothing of the user's. */
export function jupyterEnvironment({ extension = false } = {}) {
  const home = temporaryFolder();
  const data = join(home, "installed");
  installKernel(data);
  if (extension) installExtension(data);
  return { ...jupyterVariables(home), JUPYTER_PATH: data };
}

export const cliPath = join(root, "dist/cli/main.js");

/** Runs the built command line, and returns its status, stdout and stderr. */
export function o2cascade(args, options = {}) {
  return spawnSync(process.execPath, [cliPath, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
}
