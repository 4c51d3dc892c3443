// Builds the prebuilt JupyterLab extension into dist/labextension, with JupyterLab's own builder and no Python.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/steps.js";

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
const writeJson = (path, value) => writeFileSync(join(root, path), `${JSON.stringify(value, null, 2)}\n`);

const { name, version, description, license } = readJson("package.json");
const dependencies = {
  ...Object.fromEntries(
    ["application", "apputils", "launcher", "ui-components"].map((part) => [`@jupyterlab/${part}`, "^4.0.0"]),
  ),
  "@lumino/widgets": "^2.0.0",
};
const manifest = { name, version, description, license, dependencies };

// The builder wants a package of its own. Its paths start from there.
const staging = ".cache/labextension";
mkdirSync(join(root, staging), { recursive: true });
writeJson(`${staging}/package.json`, {
  ...manifest,
  main: "../../extension/lab/plugin.ts",
  jupyterlab: {
    extension: true,
    mimeExtension: "../../extension/lab/renderer.ts",
    outputDir: "../../dist/labextension",
    rspackConfig: "../../extension/rspack.config.cjs",
    // Any JupyterLab 4 will do, not only the one that we build against.
    sharedPackages: Object.fromEntries(
      Object.entries(dependencies).map(([dependency, requiredVersion]) => [dependency, { requiredVersion }]),
    ),
  },
});

const builder = "node_modules/@jupyter/builder/lib/build-labextension.js";
const core = "node_modules/@jupyterlab/core-meta/core.package.json";
const { status, stdout, stderr } = spawnSync(
  process.execPath,
  [builder, "--core-package-file", core, staging],
  {
    cwd: root,
    encoding: "utf8",
  },
);
if (status !== 0) {
  console.error(stdout, stderr);
  process.exit(1);
}

const built = "dist/labextension/package.json";
const { _build } = readJson(built).jupyterlab;
writeJson(built, { ...manifest, jupyterlab: { extension: true, mimeExtension: true, _build } });
