// The thread that draws pictures.

export { drawSvg as default } from "./draw.js";
