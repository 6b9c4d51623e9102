import fc from "fast-check";
import { expect, test } from "vitest";
import { vectorOf } from "../../../../src/runtime/columns/datum.js";
import { percentilesOf } from "../../../../src/runtime/kernels/aggregates/index.js";

test("the quartiles of 4n + 1 values are at ranks n, 2n and 3n of the sorted values", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 99, size: "max" }), (drawn) => {
      const quarter = (drawn.length - 1) >> 2;
      const values = drawn.slice(0, 4 * quarter + 1);
      const sorted = values.toSorted((a, b) => a - b);
      const found = percentilesOf([0.75, 0.25, 0.5], vectorOf({ kind: "double" }, values), 0, values.length);
      expect(found).toEqual([3, 1, 2].map((quarters) => sorted[quarters * quarter]));
    }),
    { seed: 1, numRuns: 300 },
  );
});
