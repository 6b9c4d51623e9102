// Every definition. The analyser and types/ both build their table of SQL names from these exports.
export * from "./index.js";
export * from "./aggregates/operators.js";
export * from "./casts/operators.js";
export * from "./logic/operators.js";
export * from "./nested/operators.js";
export * from "./numbers/operators.js";
export * from "./strings/operators.js";
export * from "./time/operators.js";
