export * from "../runtime/api.js";
// The number is the version of the `Program` format. A new format gets a new name beside this one.
export { defineQuery as defineQueryV1 } from "./define-query.js";
