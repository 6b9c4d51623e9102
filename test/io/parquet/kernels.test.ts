import fc from "fast-check";
import { afterEach, beforeEach, expect, test } from "vitest";
import { Physical } from "../../../src/io/parquet/format/metadata.js";
import { converterFor } from "../../../src/io/parquet/read/convert.js";
import { copierFor } from "../../../src/io/parquet/read/copiers.js";
import { HybridDecoder } from "../../../src/io/parquet/read/hybrid.js";
import { leafTypeOf } from "../../../src/io/parquet/read/leaf-types.js";
import { Scratch } from "../../../src/io/parquet/read/scratch.js";
import { widthOf } from "../../../src/io/parquet/read/sinks.js";
import { kernelsFor, loadKernels } from "../../../src/io/wasm/kernels.js";
import { Workspace } from "../../../src/io/wasm/workspace.js";
import { makeVector } from "../../../src/runtime/columns/vector.js";
import { outcomeOf, RUNS } from "../codecs/samples.js";

await loadKernels();
let workspace;
beforeEach(() => void (workspace = new Workspace()));
afterEach(() => workspace.release());

const { int32, int64, fixed } = Physical;
const stamp = (unit) => ({ physical: int64, logical: { timestamp: { isUtc: true, unit: { [unit]: {} } } } });
const decimal = (physical, precision, length) => [
  { physical, length, logical: { decimal: { precision, scale: 2 } } },
  { kind: "decimal", precision, scale: 2 },
];
const EDGES = [1n << 31n, 1n << 51n, 1n << 53n, 1n << 63n, 253_402_300_800_000n, 253_402_300_800_000_000n]
  .concat([62_135_596_800_000n, 62_135_596_800_000_000n, 1000n, 0n, 1n << 7n, 1n << 15n])
  .concat([4n, 7n, 15n, 18n, 19n, 25n, 38n].map((digits) => 10n ** digits));
const nearEdge = fc
  .tuple(fc.constantFrom(...EDGES), fc.constantFrom(1n, -1n), fc.bigInt(-1n, 1n))
  .map(([edge, sign, step]) => sign * edge + step);
const values = fc.tuple(fc.array(fc.bigInt(-128n, 127n), { maxLength: 12 }), nearEdge, fc.nat(12));

test.each([
  ...["byte", "short", "long", "bigint", "double"].map((kind) => [{ physical: int32 }, { kind }]),
  [{ physical: int64 }, { kind: "long" }],
  ...["millis", "micros", "nanos"].map((unit) => [stamp(unit), { kind: "timestamp" }]),
  ...[decimal(int32, 7), decimal(int64, 15), decimal(int64, 18), decimal(fixed, 4, 2), decimal(fixed, 15, 7)],
  ...[decimal(fixed, 18, 8), decimal(fixed, 19, 9), decimal(fixed, 25, 11), decimal(fixed, 38, 16)],
])("a kernel copies %j to %j as JavaScript converts it, or declines", (element, to) => {
  const leaf = leafTypeOf({ name: "n", ...element });
  const reading = { timeZone: "UTC", calendars: {} };
  const [copy, convert] = [copierFor(leaf, to, reading), converterFor(leaf, to, "n", reading)];
  const copies = (numbers) => {
    const bytes = Uint8Array.from(
      numbers.flatMap((number) => {
        const digits = Array.from({ length: leaf.width }, (_, at) => Number((number >> BigInt(8 * at)) & 255n));
        return leaf.physical === fixed ? digits.reverse() : digits;
      }),
    );
    const source = workspace.copyOf(Uint8Array.of(0, ...bytes, ...Array(32).fill(0x7f))).subarray(1, -32);
    const target = workspace.take(numbers.length * widthOf(to));
    if (!copy(source, numbers.length, target)) return false;
    const expected = convert(makeVector(numbers.length, { values: bytes }), new Scratch()).values;
    expect(target).toEqual(new Uint8Array(expected.buffer, expected.byteOffset, expected.byteLength));
    return true;
  };
  fc.assert(
    fc.property(values, ([small, edge, at]) => {
      expect(copies(small)).toBe(true);
      copies(small.toSpliced(at, 0, edge));
    }),
    { seed: 1, numRuns: 6 * RUNS },
  );
});

test.each([
  [1_721_426, 0n, "0001-01-01T00:00:00.000Z"],
  [5_373_484, 86_399_999_000_999n, "9999-12-31T23:59:59.999Z"],
  [1_721_425, 0n, undefined],
  [5_373_485, 0n, undefined],
  [2_440_588, -1n, undefined],
])("a kernel takes an INT96 of day %i and %s nanoseconds as %s", (day, nanos, instant) => {
  const copy = copierFor(leafTypeOf({ physical: Physical.int96 }), { kind: "timestamp" }, { calendars: {} });
  const [source, target] = [12, 8].map((size) =>
    Buffer.from(workspace.take(0).buffer, workspace.take(size).byteOffset, size),
  );
  source.writeInt32LE(day, source.writeBigInt64LE(nanos));
  expect(copy(source, 1, target) ? target.readBigInt64LE() : undefined).toBe(
    instant && BigInt(Date.parse(instant)) * 1000n,
  );
});

test("a kernel reads runs of any width as JavaScript does, in any steps", () => {
  const runs = fc.array(fc.tuple(fc.boolean(), fc.nat(5), fc.uint8Array({ minLength: 160, maxLength: 160 })));
  fc.assert(
    fc.property(fc.noBias(fc.nat(32)), runs, fc.array(fc.nat(30)), fc.nat(1), (width, runs, steps, lacking) => {
      const bytes = Uint8Array.from(
        runs.flatMap(([isPacked, count, bits]) =>
          isPacked
            ? [2 * count + 1, ...bits.subarray(0, count * width)]
            : [18 * count, ...bits.subarray(0, (width + 7) >> 3).map((byte) => byte & 1)],
        ),
      );
      const read = (source, target) => {
        const decoder = new HybridDecoder(source, width, Math.min(2 ** 31 - 1, 2 ** width - lacking));
        return steps.map((count) =>
          outcomeOf(() => (decoder.read(target, 0, count), target.subarray(0, count).join())),
        );
      };
      const reached = workspace.withRoom(new Int32Array(0), 0, 32);
      expect(kernelsFor(reached)).toBeDefined();
      expect(read(workspace.copyOf(bytes), reached)).toEqual(read(bytes, new Int32Array(32)));
    }),
    { seed: 2, numRuns: 12 * RUNS },
  );
});
