export { tryAdd, tryDivide, tryMultiply, trySubtract } from "./arithmetic.js";
export { div, pmod, tryMod } from "./remainders.js";
export * from "./signs.js";
