import { expect, test } from "vitest";
import { DistinctSketch, QuantileSketch } from "../../../../src/runtime/kernels/aggregates/index.js";
import { xxHash64 } from "../../../../src/runtime/kernels/strings/index.js";

test.each([1, 7])("a quantile's rank is within the error after %i sketches are merged", (parts) => {
  // 7919 and the count share no factor, so the values are 0 to count - 1 in a scrambled order.
  const [count, error] = [120_001, 0.002];
  const sketches = Array.from({ length: parts }, () => new QuantileSketch(error));
  for (let row = 0; row < count; row++) sketches[Math.floor((row * parts) / count)].add((row * 7919) % count);
  const merged = new QuantileSketch(error);
  for (const bytes of sketches.map((sketch) => sketch.toBytes())) merged.merge(bytes, 0, bytes.length);
  const fractions = Array.from({ length: 101 }, (_, percent) => percent / 100);
  merged.quantiles(fractions).forEach((value, at) => {
    expect(Math.abs(value + 1 - fractions[at] * count)).toBeLessThanOrEqual(error * count + 1);
  });
  expect(merged.toBytes().length).toBeLessThan(2 * count);
});

test("a distinct count has no bias where linear counting ends", () => {
  const [count, trials] = [1400, 100];
  const word = new Int32Array(1);
  let total = 0;
  for (let trial = 0; trial < trials; trial++) {
    const sketch = new DistinctSketch(9);
    for (let item = 0; item < count; item++, word[0]++) sketch.add(xxHash64(new Uint8Array(word.buffer), 0, 4, 42n));
    total += sketch.estimate();
  }
  expect(Math.abs(total / trials / count - 1)).toBeLessThan(0.01);
});
