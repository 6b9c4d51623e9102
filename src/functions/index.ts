// The public builders. A family's `operators` holds its functions that only SQL and Column's methods reach.
export * from "./aggregates/index.js";
export * from "./casts/index.js";
export * from "./logic/index.js";
export * from "./nested/index.js";
export * from "./numbers/index.js";
export * from "./strings/index.js";
export * from "./time/index.js";
export * from "./windows/index.js";
