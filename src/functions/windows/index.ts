export { lag, lead, nthValue } from "./offsets.js";
export { cumeDist, denseRank, ntile, percentRank, rank, rowNumber } from "./ranks.js";
