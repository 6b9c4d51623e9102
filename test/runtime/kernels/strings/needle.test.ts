import fc from "fast-check";
import { expect, test } from "vitest";
import { Needle } from "../../../../src/runtime/kernels/strings/needle.js";

test("a needle is found where Buffer.indexOf finds it", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom("a", "a", "b", "q", "A"), maxLength, size: "max" });
  const part = fc.oneof(text(7), text(300));
  fc.assert(
    fc.property(text(30), part, fc.boolean(), text(30), fc.nat(3), (before, sought, isThere, after, cut) => {
      const bytes = Buffer.from(sought + before + (isThere ? sought : "") + after);
      const [start, end] = [sought.length, Math.max(sought.length, bytes.length - cut)];
      const expected = bytes.subarray(0, end).indexOf(sought, start);
      expect(new Needle(Buffer.from(sought)).indexIn(bytes, start, end)).toBe(expected);
    }),
    { seed: 3, numRuns: 3000 },
  );
});
