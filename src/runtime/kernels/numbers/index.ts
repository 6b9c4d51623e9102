export { countBits } from "./bits.js";
export {
  decimalToDouble,
  decimalToFloat,
  doubleToDecimal,
  int64ToNumber,
  numberToInt64,
  roundDouble,
} from "./convert.js";
export { failDecimalRange, failDivision, failOverflow, failPrecisionLoss, failRemainder } from "./errors.js";
export { PartitionRandom } from "./random.js";
