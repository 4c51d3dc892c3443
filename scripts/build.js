// npm run build [-- library | extension]

import { build } from "./steps.js";

build(process.argv.length > 2 ? process.argv.slice(2) : undefined);
