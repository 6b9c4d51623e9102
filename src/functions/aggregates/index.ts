export * from "./counts.js";
export * from "./ends.js";
export * from "./extremes.js";
export { avg, mean, sum, tryAvg, trySum } from "./sums.js";
