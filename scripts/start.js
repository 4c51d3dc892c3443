// npm start [-- OPTIONS OF o2cascade lab]: installs and builds what is missing, and opens the notebooks.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { build, installPackages, root } from "./steps.js";

installPackages();
build();

const { python } = await import("./tools.js");
process.env.O2CASCADE_HOME ??= join(root, ".cache");
// The tests' environment already has JupyterLab.
if (existsSync(python)) process.env.O2CASCADE_PYTHON ??= python;
process.argv.splice(2, 0, "lab", join(root, "notebooks"));
await import("../dist/cli/main.js");
