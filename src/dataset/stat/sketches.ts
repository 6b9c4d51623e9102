import type { BloomFilter, CountMinSketch } from "../../../types/dataset/statistics.js";
import { requireCount } from "../../analyzer/operations.js";
import { callColumn, type ColumnNode } from "../../column/column.js";
import { countMinSize } from "../../functions/aggregates/sketches.js";
import { encodeText } from "../../runtime/columns/bytes.js";
import type { DataType } from "../../runtime/data-type.js";
import { BloomSketch, FrequencySketch } from "../../runtime/kernels/aggregates/index.js";
import { isIntegral } from "../../schema/data-types.js";
import type { DatasetNode } from "../dataset.js";
import { invalidArgument } from "../na/inputs.js";
import { aggregateAll, columnOf, requireBetween } from "./inputs.js";

export type SketchSize = Partial<Record<"eps" | "confidence" | "depth" | "width" | "seed", number>>;

/** 1 GiB. */
const MOST_BITS = 2 ** 33;

/** Integers of every width are hashed alike. */
function itemsOf(input: DatasetNode, name: string): ColumnNode {
  const isHashable = (type: DataType): boolean => isIntegral(type) || type.kind === "string" || type.kind === "binary";
  const { column, type } = columnOf(input, name, [isHashable, "an integer, a string or binary"]);
  return isIntegral(type) ? column.cast("bigint") : column;
}

function itemOf(item: unknown): bigint | Uint8Array {
  if (typeof item === "string") return encodeText(item);
  if (typeof item === "bigint" || item instanceof Uint8Array) return item;
  if (Number.isSafeInteger(item)) return BigInt(item as number);
  throw invalidArgument(
    `a sketch is asked about ${String(item)}`,
    "Give a safe integer, a bigint, a string or a Uint8Array.",
  );
}

export async function bloomFilter(
  input: DatasetNode,
  name: string,
  expectedItems: number,
  fpp: number,
): Promise<BloomFilter> {
  const [hashes, words] = input.engine.analyze(() => {
    requireCount(expectedItems, "the expected number of items", 1);
    const bits = Math.floor(
      (-expectedItems * Math.log(requireBetween(fpp, "the rate of false positives", 1e-30, 1))) / Math.LN2 ** 2,
    );
    if (bits > MOST_BITS)
      throw invalidArgument("the Bloom filter would be larger than 1 GiB", "Allow more false positives.");
    return [Math.round((bits / expectedItems) * Math.LN2), Math.ceil(bits / 64)].map((count) => Math.max(1, count));
  });
  const [bytes] = await aggregateAll<Uint8Array>(input, [
    callColumn("<bloom filter>", [itemsOf(input, name), hashes, words]),
  ]);
  const sketch = new BloomSketch(hashes, words).merge(bytes, 0, bytes.length);
  return {
    bitSize: 64 * words,
    mightContain(given) {
      const item = itemOf(given);
      const key = typeof item === "bigint" ? new Uint8Array(BigInt64Array.of(item).buffer) : item;
      return sketch.has(key, 0, key.length);
    },
    expectedFpp: () => sketch.falsePositiveRate(),
    toBytes: () => sketch.toBytes().slice(),
  };
}

/** Halves are taken off, so that rounding up leads back to the same depth and width. */
function accuracyOf({ eps, confidence, depth, width }: SketchSize = {}): [error: number, confidence: number] {
  if (eps !== undefined && confidence !== undefined) return [eps, confidence];
  if (depth !== undefined && width !== undefined) {
    return [
      2 / (requireCount(width, "the width", 1, 2_000_000) - 0.5),
      1 - 2 ** (0.5 - requireCount(depth, "the depth", 1, 39)),
    ];
  }
  throw invalidArgument("a count-min sketch is given no size", "Give eps and confidence, or depth and width.");
}

export async function countMinSketch(input: DatasetNode, name: string, size: SketchSize): Promise<CountMinSketch> {
  const accuracy = input.engine.analyze(() => accuracyOf(size));
  const { seed = 0 } = size;
  const [bytes] = await aggregateAll<Uint8Array>(input, [
    callColumn("count_min_sketch", [itemsOf(input, name), ...accuracy, seed]),
  ]);
  const sketch = new FrequencySketch(...countMinSize(...accuracy), Math.trunc(seed)).merge(bytes, 0, bytes.length);
  return {
    depth: sketch.depth,
    width: sketch.width,
    totalCount: sketch.total,
    estimateCount(given) {
      const item = itemOf(given);
      return sketch.estimate(item, 0, typeof item === "bigint" ? 0 : item.length);
    },
    toBytes: () => sketch.toBytes(),
  };
}
