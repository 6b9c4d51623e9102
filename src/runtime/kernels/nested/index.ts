export { jsonWriter } from "../../json/writer.js";
export { appendElements, checkArrayLength, failArrayIndex, sortElements, sortElementsBy } from "./arrays.js";
export { ElementSet } from "./element-set.js";
export { fromJsonParser } from "./from-json.js";
export { JsonExtractor } from "./json-path.js";
export { checkMapKeys } from "./maps.js";
export { appendBigIntSequence, appendSequence, appendTimeSequence } from "./sequences.js";
