import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decimalToDouble,
  doubleToDecimal,
  int64ToNumber,
  numberToInt64,
  PartitionRandom,
  roundDouble,
} from "../../../src/runtime/kernels/numbers/index.js";

const settings = { seed: 1, numRuns: 2000 };

test("conversions through memory agree with Number and BigInt", () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1024n), fc.nat(38), (value, scale) => {
      expect(int64ToNumber(value)).toBe(Number(value));
      expect(numberToInt64(Number(value))).toBe(BigInt(Number(value)));
      expect(decimalToDouble(value >> 12n, scale)).toBe(Number(`${value >> 12n}e-${scale}`));
    }),
    settings,
  );
});

test("a double is rounded by its printed digits", () => {
  const digits = fc.integer({ min: 1, max: 14 }).chain((count) => fc.bigInt(0n, 10n ** BigInt(count) - 1n));
  fc.assert(
    fc.property(digits, fc.constantFrom(4n, 5n, 6n), fc.integer({ min: 0, max: 25 }), (kept, last, places) => {
      const value = Number(`${kept}${last}e${-places - 1}`);
      const halfUp = last >= 5n ? kept + 1n : kept;
      const halfEven = last === 5n ? kept + (kept % 2n) : halfUp;
      expect(doubleToDecimal(-value, places)).toBe(-halfUp);
      expect(roundDouble(value, places, false)).toBe(Number(`${halfUp}e${-places}`));
      expect(roundDouble(value, places, true)).toBe(Number(`${halfEven}e${-places}`));
    }),
    settings,
  );
});

// Spark's answers to SELECT rand(42), randn(42) FROM range(0, 6, 1, 2), which has three rows in each partition.
test("random numbers are Spark's in each partition", () => {
  const [uniform, normal] = [new PartitionRandom(42n), new PartitionRandom(42n)];
  expect([0, 0, 0, 1, 1, 1].map((partition) => [uniform.uniform(partition), normal.normal(partition)])).toEqual([
    [0.619189370225301, 2.384479054241165],
    [0.5096018842446481, 0.1920934041293524],
    [0.8325259388871524, 0.7337336533286575],
    [0.8017532427858894, 1.1027054481455365],
    [0.6565552949992319, 0.5721044623675455],
    [0.2515595782593636, -0.6653612526641282],
  ]);
});
