export { divide, minus, plus, times } from "./arithmetic.js";
export { mod } from "./remainders.js";
