import type { Pins } from "../../model/paper.js";
export const pins: Pins = {};
