export { collectList, collectSet, mode } from "./collections.js";
export * from "./counts.js";
export * from "./ends.js";
export * from "./extremes.js";
export { grouping, groupingId } from "./grouping.js";
export { median, percentile, percentileApprox } from "./percentiles.js";
export { approxCountDistinct } from "./sketches.js";
export * from "./statistics.js";
export { avg, mean, sum, sumDistinct, tryAvg, trySum } from "./sums.js";
