export { and, or } from "./boolean.js";
export * from "./comparison.js";
export { ifElse } from "./conditional.js";
