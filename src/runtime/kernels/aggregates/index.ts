export { BloomSketch } from "./bloom-sketch.js";
export { DistinctSketch } from "./distinct-sketch.js";
export { FrequencySketch } from "./frequency-sketch.js";
export { NumberLists } from "./number-lists.js";
export { percentilesOf, weightedPercentilesOf } from "./percentiles.js";
export { QuantileSketch } from "./quantile-sketch.js";
export * from "./sums.js";
export { mostFrequentRow, Tally } from "./tally.js";
export { addNumbers, countNulls, sumShortDecimals } from "./whole-columns.js";
