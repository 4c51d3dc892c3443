// npm run build [-- library | extension]. npm also runs this after an install in the checkout, or from a git URL.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { build, installPackages, root } from "./steps.js";

// What npm has just installed stands. But for a global install from git, it leaves out the build tools.
const wasJustInstalled =
  process.env.npm_lifecycle_event === "prepare" && existsSync(join(root, "node_modules/typescript"));
if (!wasJustInstalled) installPackages();
build(process.argv.length > 2 ? process.argv.slice(2) : undefined);
