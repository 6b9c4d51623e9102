import type { UdafFunction, UdfFunction } from "../../../types/user.js";
import { currentSession } from "../session.js";
import { defineUdaf, udfOf } from "./udf.js";

export { schemaOf } from "./schema-of.js";

/**
 * Makes a function of columns from an ordinary one. The build step reads its types from its signature; without that
 * step, give `{ params, returns }`.
 *
 * @example
 * const cube = udf((x: number) => x ** 3);
 * numbers.select((c) => ({ cubed: cube(c.x) }));
 */
export const udf: UdfFunction = udfOf(() => currentSession().engine);

/**
 * Makes an aggregate from four ordinary functions. Its state must be something that a column can hold.
 *
 * @example
 * const product = udaf({
 *   zero: () => 1,
 *   reduce: (soFar, x: number) => soFar * x,
 *   merge: (left, right) => left * right,
 *   finish: (all) => all,
 * });
 */
export const udaf: UdafFunction = defineUdaf as never;
