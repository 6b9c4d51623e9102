export { meanFinisher, meanOrNullFinisher, totalFinisher, totalOrNullFinisher } from "./sums.js";
export { modeFinisher } from "./collections.js";
export { percentileFinisher, quantileFinisher } from "./percentiles.js";
export { bloomFilterBytes, countMinSketch, distinctFinisher } from "./sketches.js";
