import { describe, expect, it } from "vitest";
import { Encoding } from "../../../src/io/parquet/format/metadata.js";
import { dataPageOf } from "../../../src/io/parquet/read/data-page.js";
import { decompressHadoopLz4 } from "../../../src/io/parquet/read/lz4.js";

describe("what no current writer makes", () => {
  it("levels with the highest bit first, as in the format's own example", () => {
    const data = { valueCount: 8, encoding: Encoding.plain, definitionEncoding: Encoding.bitPacked };
    const body = Uint8Array.of(0b00000101, 0b00111001, 0b01110111, 99);
    const page = dataPageOf({ header: { data }, body }, { defined: 7, depth: 0 });
    const levels = new Int32Array(8);
    page.definitions.read(levels, 0, 3);
    page.definitions.read(levels, 3, 8);
    expect([...levels, ...page.values]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 99]);
  });

  const literals = (...bytes) => [bytes.length << 4, ...bytes];
  const sized = (size, ...bytes) => [0, 0, 0, size, ...bytes];

  it.each([
    [
      "Hadoop's frames, one of two blocks",
      [
        ...sized(5, ...sized(3, ...literals(1, 2)), ...sized(4, ...literals(3, 4, 5))),
        ...sized(3, ...sized(4, ...literals(6, 7, 8))),
      ],
    ],
    ["a bare block", literals(1, 2, 3, 4, 5, 6, 7, 8)],
    [
      "LZ4's own frame",
      [0x04, 0x22, 0x4d, 0x18, 0x60, 0x40, 0x82, 9, 0, 0, 0, ...literals(1, 2, 3, 4, 5, 6, 7, 8), 0, 0, 0, 0],
    ],
  ])("the older LZ4 codec as %s", (_, bytes) => {
    expect([...decompressHadoopLz4(Uint8Array.from(bytes), 8, (size) => new Uint8Array(size))]).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8,
    ]);
  });
});
