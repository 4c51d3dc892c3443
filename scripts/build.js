// npm run build [-- library | extension]. npm also runs this after an install in the checkout, or from a git URL.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { build, fail, installPackages, root } from "./steps.js";

if (process.env.npm_lifecycle_event !== "prepare") {
  installPackages();
} else if (!existsSync(join(root, "node_modules/typescript"))) {
  fail(
    "npm left out the build tools, as it does for --global with a git URL. Run npm pack URL, and install the tarball that it makes.",
  );
}
build(process.argv.length > 2 ? process.argv.slice(2) : undefined);
