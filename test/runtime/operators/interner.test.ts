import fc from "fast-check";
import { expect, test } from "vitest";
import { Interner } from "../../../src/runtime/operators/interner.js";

test("strings are numbered as a Map numbers them, wherever in an array they lie", () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom("\0", "a"), maxLength: 10 }), {
    maxLength: 600,
    size: "max",
  });
  fc.assert(
    fc.property(texts, (all) => {
      const [interner, numbers, bytes] = [new Interner(), new Map(), Buffer.from(`x${all.join("")}`).subarray(1)];
      let start = 0;
      const found = all.map((text) => interner.intern(bytes, start, (start += text.length)));
      expect(found).toEqual(all.map((text) => numbers.get(text) ?? numbers.set(text, numbers.size).get(text)));
    }),
    { seed: 8, numRuns: 30 },
  );
});
