export { not } from "./boolean.js";
export { coalesce, ifnull, nullif, nvl, nvl2, when } from "./conditional.js";
export { isnotnull, isnull } from "./null-tests.js";
