export { divide, minus, plus, times } from "./arithmetic.js";
export { mod } from "./remainders.js";
export { bitwiseAnd, bitwiseOr, bitwiseXor } from "./bitwise.js";
