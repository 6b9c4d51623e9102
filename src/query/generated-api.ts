export * from "../runtime/api.js";
// The number is the version of the module format. A new format gets a new name beside these.
export { defineQueryV1 } from "./first-release.js";
export { defineQuery as defineQueryV2 } from "./define-query.js";
