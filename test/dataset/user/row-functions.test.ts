import { fromRows, range, schema, t } from "flintset";
import { describe, expect, test } from "vitest";

const lines = fromRows(
  [
    { id: 1, text: "to be" },
    { id: 2, text: null },
    { id: 3, text: "or" },
  ],
  schema({ id: t.int, text: t.string.nullable() }),
);
const ONE = schema({ value: t.long });
const valuesOf = async (dataset) => (await dataset.collect()).map(({ value }) => value);

describe("map", () => {
  test("makes columns that later steps can use", async () => {
    const mapped = lines.map(
      ({ id, text }) => ({ id: -id, size: text?.length }),
      schema({ size: t.int.nullable(), id: t.int }),
    );
    expect(await mapped.where("id < -1").collect()).toEqual([
      { size: null, id: -2 },
      { size: 2, id: -3 },
    ]);
    expect(await mapped.count()).toBe(3);
  });

  test("takes a bare value or a row for a lone column called value", async () => {
    expect(await valuesOf(lines.map(({ id }) => (id > 1 ? id : { value: 9 }), ONE))).toEqual([9, 2, 3]);
  });

  test("treats hostile names as data", async () => {
    const columns = Object.fromEntries(
      ["__proto__", "constructor", 'a"`${b}\n'].map((name) => [name, t.int.nullable()]),
    );
    const row = JSON.parse('{ "__proto__": 1, "a\\"`${b}\\n": 2 }');
    const [result] = await fromRows([row], schema(columns))
      .map((each) => each, schema(columns))
      .map((each) => Object.fromEntries(Object.entries(each).filter(([, value]) => value !== null)), schema(columns))
      .collect();
    expect(Object.values(result)).toEqual([1, null, 2]);
  });

  test("reports the row and the column of a wrong result", async () => {
    const shape = schema({ text: t.string });
    await expect(lines.map((row) => row, shape).collect()).rejects.toThrow(
      "the function given to map, given { id: 2, text: null }, returned the wrong type: column 'text' is null",
    );
    await expect(lines.map(() => null, shape).collect()).rejects.toMatchObject({ code: "INVALID_UDF_RESULT" });
  });
});

describe("flatMap", () => {
  test("gives any number of rows for each", async () => {
    const words = lines.flatMap(({ text }) => text?.split(" ") ?? [], schema({ value: t.string }));
    expect(await valuesOf(words.where("value <> 'be'"))).toEqual(["to", "or"]);
  });

  test("blames the function for what its generator throws, and not for what later steps do", async () => {
    function* failing() {
      yield 0;
      throw new Error("halfway");
    }
    const rows = lines.flatMap(failing, ONE);
    await expect(rows.collect()).rejects.toThrow('given { id: 1, text: "to be" }, threw Error: halfway');
    await expect(rows.selectExpr("1 / value").collect()).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
    await expect(lines.flatMap(() => 1, ONE).collect()).rejects.toThrow("returned 1, which is not iterable");
  });
});

test("filterRows sees each row once, in order, whatever follows", async () => {
  const seen = new Set();
  const firsts = range(6).filterRows(({ id }) => seen.size < seen.add(id % 3).size);
  expect(await firsts.where("id > 0").collect()).toEqual([{ id: 1 }, { id: 2 }]);
  await expect(lines.filterRows(({ id }) => id).count()).rejects.toThrow("is 1, which is not a boolean");
});

describe("mapPartitions", () => {
  const total = (rows) => [[...rows].reduce((sum, { id }) => sum + id, 0)];

  test("is called once for each partition, with all of its batches", async () => {
    expect(await valuesOf(range(0, 6, 1, 3).mapPartitions(total, ONE))).toEqual([1, 5, 9]);
    expect(await valuesOf(range(0, 40_000, 1, 1).mapPartitions(total, ONE))).toEqual([(39_999 * 40_000) / 2]);
  });

  test("stops a generator once its reader does", async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (let n = 0; n < 1_000_000; n++) yield n;
        throw new Error("read to the end");
      } finally {
        isClosed = true;
      }
    }
    const rows = lines.mapPartitions(endless, ONE).toLocalIterator();
    expect((await rows.next()).value).toEqual({ value: 0 });
    await rows.return();
    expect(isClosed).toBe(true);
  });

  test("reports failures", async () => {
    await expect(lines.mapPartitions(() => ["x"], ONE).collect()).rejects.toThrow(/row-functions\.test\.ts:\d+.*"x"/);
    await expect(lines.mapPartitions(() => JSON.parse("{"), ONE).collect()).rejects.toMatchObject({
      code: "FAILED_EXECUTE_UDF",
    });
  });
});

test("reduce combines rows from the left, and refuses none", async () => {
  expect(await range(1, 5).reduce((a, b) => ({ id: 10 * a.id + b.id }))).toEqual({ id: 1234 });
  await expect(range(0).reduce((a) => a)).rejects.toMatchObject({ code: "EMPTY_COLLECTION_NOT_ALLOWED" });
});

test("forEach waits for each row's promise before the next", async () => {
  const events = [];
  await range(2).forEach(async ({ id }) => {
    events.push(`start ${id}`);
    await new Promise(setImmediate);
    events.push(`end ${id}`);
  });
  expect(events).toEqual(["start 0", "end 0", "start 1", "end 1"]);
});
