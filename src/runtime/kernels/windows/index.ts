export { BestKeys } from "./best-keys.js";
export { windowKernel } from "./window-kernel.js";
