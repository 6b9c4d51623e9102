import { expect, test } from "vitest";
import { borrow, giveBack, lengthened } from "../../../src/runtime/columns/spare-memory.js";

test("memory that was given back is lent once, as zeros", () => {
  const first = borrow(Int32Array, 10_000).fill(7);
  giveBack(first);
  const [second, third] = [borrow(Float64Array, 8000), borrow(Float64Array, 8000)];
  expect(second.buffer === first.buffer).toBe(true);
  expect(third.buffer === first.buffer).toBe(false);
  expect([second.length, second.some((value) => value !== 0)]).toEqual([8000, false]);
});

test("a lengthened array keeps its values", () => {
  const longer = lengthened(borrow(Int32Array, 5000).fill(3), 9000);
  expect([longer.length, longer.lastIndexOf(3), longer.indexOf(0)]).toEqual([9000, 4999, 5000]);
});
