// The outside programs that tests and notebooks need: Python with Jupyter, and Chromium. Import this after a build.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { findOnPath } from "../dist/cli/lab/folders.js";
import { installInEnvironment, pythonIn } from "../dist/cli/lab/python.js";
import { installKernel } from "../dist/kernel/install.js";
import { fail, root, unlessDone } from "./steps.js";

const environment = join(root, ".venv");

export const python = pythonIn(environment);

/** Holds this checkout's kernel spec and extension. */
export const jupyterData = join(root, ".cache", "jupyter");

export function installPythonPackages() {
  const requirements = "test/requirements.txt";
  unlessDone(".venv/o2cascade.stamp", [requirements], "installing Jupyter in .venv", () => {
    try {
      installInEnvironment(environment, ["--quiet", "--requirement", join(root, requirements)]);
    } catch (error) {
      fail(error.message);
    }
  });
}

/** Variables under which Jupyter sees this checkout's kernel, and keeps its own files in `home`. */
export function jupyterVariables(home) {
  return {
    ...process.env,
    PATH: [dirname(python), process.env.PATH].join(delimiter),
    JUPYTER_PATH: jupyterData,
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_DATA_DIR: join(home, "data"),
    JUPYTER_RUNTIME_DIR: join(home, "runtime"),
    // Keeps Jupyter from preferring a kernel of the same name in the environment.
    JUPYTER_PREFER_ENV_PATH: "0",
    PYTHONUTF8: "1",
  };
}

export function prepareJupyter() {
  installPythonPackages();
  installKernel(jupyterData);
}

/** The Chromium in CHROMIUM_PATH or on PATH, or else Playwright's, which is downloaded on first use. */
export async function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen) return existsSync(chosen) ? chosen : fail(`CHROMIUM_PATH is ${chosen}, which does not exist.`);
  const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
  const onPath = names.map(findOnPath).find(Boolean);
  if (onPath) return onPath;

  const downloaded = (await import("playwright-core")).chromium.executablePath();
  if (!existsSync(downloaded)) {
    console.error("o2cascade: found no Chromium, so downloading Playwright's");
    const installer = join(root, "node_modules/playwright-core/cli.js");
    spawnSync(process.execPath, [installer, "install", "chromium", "--no-shell"], { stdio: "inherit" });
  }
  if (existsSync(downloaded)) return downloaded;
  return fail(
    "Chromium is needed, and could not be downloaded. Install it (on Debian: sudo apt install chromium), or set CHROMIUM_PATH to a Chrome or Chromium that you have.",
  );
}
