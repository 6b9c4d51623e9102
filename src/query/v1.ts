export * from "../runtime/api.js";
export { defineQuery } from "./define-query.js";
