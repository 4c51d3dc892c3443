// Bundles the viewer for exported pages into dist/page.

import { join } from "node:path";
import { build } from "esbuild";
import { root } from "../../scripts/steps.js";

const options = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  logLevel: "warning",
};
const worker = await build({ ...options, entryPoints: ["extension/viewer/worker.ts"], write: false });
await build({
  ...options,
  entryPoints: ["extension/page/main.ts"],
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  outfile: join(root, "dist/page/page.js"),
});
await build({
  ...options,
  entryPoints: ["extension/page/page.css"],
  outfile: join(root, "dist/page/page.css"),
});
