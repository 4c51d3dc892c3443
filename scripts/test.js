// npm test [-- OPTIONS OF vitest]: installs and builds what is missing, and runs the tests.

import { build, installPackages, runNode } from "./steps.js";

installPackages();
build();

const { findChromium, prepareJupyter } = await import("./tools.js");
prepareJupyter();
process.env.CHROMIUM_PATH = await findChromium();
runNode("node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2));
