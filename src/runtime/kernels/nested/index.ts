export {
  appendElements,
  checkArrayLength,
  failArrayIndex,
  sequenceDirection,
  sortElements,
  sortElementsBy,
} from "./arrays.js";
export { ElementSet } from "./element-set.js";
export { checkMapKeys } from "./maps.js";
