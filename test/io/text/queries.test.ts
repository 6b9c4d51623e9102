import { existsSync } from "node:fs";
import { count, createSession, read, schema, sum, t } from "flintset";
import { describe, expect, it } from "vitest";
import { failureOf, scratchFolders, SHARED_DATA } from "./scan.js";

const folderOf = scratchFolders();
const NOTES = schema({ n: t.int, note: t.string });
const ROWS = 60_000;
// Each note holds lines that pass for records, so that guesses go wrong and the engine must read splits again.
const NOTE = `${"0,decoy\n".repeat(9)}0,decoy`;

describe("text read on worker threads", () => {
  const session = createSession({ threads: 2 });
  const totals = (table) => table.agg((c) => ({ rows: count(c.note), total: sum(c.n) })).collect();
  const numbers = Array.from({ length: ROWS }, (_, n) => n);
  const text = `n,note\n${numbers.map((n) => `${n},"${NOTE}"\n`).join("")}`;
  const folder = folderOf({
    "a.csv": text,
    "bad.csv": `${text}x,y\n`,
    "a.json": JSON.stringify(numbers.map((n) => ({ n, note: NOTE }))),
  });

  it.each(["csv", "json"])("gives every row of %s once, in order", async (format) => {
    const table = session.read[format](`${folder}/a.${format}`, NOTES, { splitBytes: 700_000 });
    expect(await totals(table)).toEqual([{ rows: ROWS, total: (ROWS * (ROWS - 1)) / 2 }]);
    expect((await table.select("n").collect()).map(({ n }) => n).join() === numbers.join()).toBe(true);
  });

  it("locates a fault in the last split", async () => {
    const error = await failureOf(totals(session.read.csv(`${folder}/bad.csv`, NOTES)));
    expect(error.location).toBe(`${folder}/bad.csv, line ${10 * ROWS + 2}, column 'n'`);
  });
});

describe.skipIf(!existsSync(SHARED_DATA))("real files (needs the shared data)", () => {
  it("reads the same flights from CSV and from JSON", async () => {
    const flight = schema({ DEST_COUNTRY_NAME: t.string, ORIGIN_COUNTRY_NAME: t.string, count: t.long });
    const rows = await read.json(`${SHARED_DATA}/flights/json/2015-summary.json`, flight).collect();
    expect(rows.reduce((total, row) => total + row.count, 0)).toBe(256 * 1770.765625);
    expect(await read.csv(`${SHARED_DATA}/flights/csv/2015-*.csv`, flight).collect()).toEqual(rows);
  });

  it("reads the retail file's 17850.0 as an integer", async () => {
    const rows = await read
      .csv(`${SHARED_DATA}/retail/2010-12-01.csv`, schema({ customerId: t.int.nullable() }))
      .collect();
    expect([rows.length, rows.filter(({ customerId }) => customerId !== null).length, rows[0]]).toEqual([
      3108,
      1968,
      { customerId: 17850 },
    ]);
  });
});
