import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rowsSource } from "../../../src/io/rows/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { tables } from "../../runtime/rows/arbitraries.js";
import { rowsOfSplit, scan, splitsOf } from "./scan.js";

const fields = parseSchema("n INT");
const numbered = (count) => Array.from({ length: count }, (_, n) => ({ n }));

describe("rowsSource", () => {
  it("gives back the rows of any nested schema", () =>
    fc.assert(
      fc.asyncProperty(tables, async ({ fields, rows }) => {
        expect(await scan(rowsSource(rows, 3), fields)).toEqual(rows);
      }),
      { seed: 1, numRuns: 150 },
    ));

  it.each([
    [10, 4, [2, 3, 2, 3]],
    [2, 4, [0, 1, 0, 1]],
  ])("divides %i rows into %i partitions as parallelize does", async (count, partitions, sizes) => {
    for (const rows of [numbered(count), numbered(count).values()]) {
      const splits = await splitsOf(rowsSource(rows, partitions), fields);
      const parts = await Promise.all(splits.map((split) => rowsOfSplit(split, fields)));
      expect(parts.map((part) => part.length)).toEqual(sizes);
    }
  });

  it("reads arrays, iterables and async iterables of many batches", async () => {
    const rows = numbered(40_000);
    async function* later() {
      yield* rows;
    }
    for (const input of [rows, new Set(rows), later()]) {
      expect((await scan(rowsSource(input), fields)).map((row) => row.n).join()).toBe([...rows.keys()].join());
    }
  });

  it("converts a row before asking for the next, and closes an iterator that it leaves", async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (const row = { n: 0 }; ; row.n++) yield row;
      } finally {
        isClosed = true;
      }
    }
    const [{ reader, spec }] = await splitsOf(rowsSource(endless()), fields);
    for await (const batch of reader.read(spec, {})) {
      expect([...batch.columns[0].values.subarray(0, 3)]).toEqual([0, 1, 2]);
      break;
    }
    expect(isClosed).toBe(true);
  });

  it("refuses to read an iterator twice, but not an iterable", async () => {
    const [once, again] = [rowsSource(numbered(2).values()), rowsSource(new Set(numbered(2)))];
    await Promise.all([scan(once, fields), scan(again, fields)]);
    await expect(scan(once, fields)).rejects.toMatchObject({ code: "ITERATOR_ALREADY_CONSUMED" });
    expect(await scan(again, fields)).toEqual(numbered(2));
  });

  it("leaves alone the columns that are not requested", async () => {
    const source = rowsSource([{ n: 1, other: "no number" }]);
    expect(await scan(source, fields, { schema: parseSchema("n INT, other INT") })).toEqual([{ n: 1 }]);
  });

  it("names the row, the column's path and the value", async () => {
    const source = rowsSource([{}, {}, { s: { list: [1, 2.5] } }], 2);
    await expect(scan(source, parseSchema("s STRUCT<list: ARRAY<INT>>"))).rejects.toThrow(
      "column 's.list[1]' is 2.5, which is not an Int at rows[2].",
    );
    await expect(scan(rowsSource([null]), fields)).rejects.toThrow("a row is null, which is not an object at rows[0]");
  });

  it("refuses what is not rows, and a bad number of partitions", () => {
    expect(() => rowsSource("data.csv")).toThrow('the rows are "data.csv"');
    expect(() => rowsSource([], 0)).toThrow("the number of partitions is 0");
  });
});
