export { displayDatum } from "../../values/display.js";
export { formatDecimal } from "../../values/decimals.js";
export { formatDouble, formatFloat } from "../../values/numbers-format.js";
export { failCastDecimalText, failCastNotFinite, failCastOverflow, failCastText } from "./errors.js";
export { textToBigInt, textToBoolean, textToDecimal, textToDouble, textToFloat, textToInteger } from "./from-text.js";
export { writeDecimal, writeScaled } from "./to-text.js";
