import { beforeAll, expect, test } from "vitest";
import { connect, quote } from "../../../bench/engines/duckdb.js";
import { randomIntegers } from "../../../bench/harness/data.js";
import { cachedRows, MODES } from "../../engine/modes.js";
import { randomQuery } from "./queries.js";
import { DDL, TABLES } from "./tables.js";

/** RANDOM_PLANS=5000-6000 tries other seeds. */
const [FIRST, LAST] = (process.env.RANDOM_PLANS ?? "1-120").split("-").map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);

function inventedStatistics(random) {
  const rows = 10 ** random(9);
  const distinct = Math.ceil(rows / 10 ** random(4));
  return { rows, column: () => ({ distinct, min: 0, max: 10 }) };
}

/** Small tables are joined as written, so most runs are told false sizes, which must change nothing but the plan. */
const RUNS = [
  ["plain", "true"],
  ["unoptimised", "true"],
  ["plain", "unknown"],
  ["plain", "invented"],
  ["threads", "invented"],
  ["spilling", "invented"],
  ["threads and spilling", "true"],
];

let duckdb;
const stored = {};

beforeAll(async () => {
  duckdb = await connect(1);
  for (const { name, data } of TABLES) {
    stored[name] = (await cachedRows(MODES.plain(), data, DDL)).plan.table;
    await duckdb.run(`CREATE TABLE ${name} (${DDL})`);
    const rows = data.map(
      (row) => `(${Object.values(row).map((value) => (typeof value === "string" ? quote(value) : String(value)))})`,
    );
    if (rows.length > 0) await duckdb.run(`INSERT INTO ${name} VALUES ${rows}`);
  }
});

function tablesFor(session, sizes, random) {
  const tables = Object.entries(stored).map(([name, { schema, source, statistics }]) => {
    if (sizes === "unknown")
      return [name, session.fromSource(name, schema, { ...source, statistics: async () => undefined })];
    return [name, session.fromSource(name, schema, source, sizes === "true" ? statistics : inventedStatistics(random))];
  });
  return Object.fromEntries(tables);
}

/** Most random queries give no rows, which shows little, so four seeds in five look further. */
async function queryFor(seed) {
  for (let attempt = 0; ; attempt++) {
    const query = randomQuery(100 * seed + attempt);
    const answer = await duckdb.runAndReadAll(query.sql).catch((error) => {
      // DuckDB cannot run every correlated subquery.
      if (!error.message.startsWith("Not implemented Error")) throw error;
    });
    const rows = answer?.getRowsJson();
    if (rows && (rows.length > 1 || seed % 5 === 0)) return { ...query, rows };
  }
}

test.each(SEEDS)("plan %i gives DuckDB's rows however it is run", async (seed) => {
  const { sql, columns, isOrdered, rows: theirs } = await queryFor(seed);
  const comparable = (rows) => {
    const lines = rows.map((row) =>
      JSON.stringify(
        row.map((value, index) => (value === null || columns[index].type === "text" ? value : Number(value))),
      ),
    );
    return isOrdered ? lines : lines.sort();
  };
  const expected = comparable(theirs);
  const random = randomIntegers(seed);
  for (const [mode, sizes] of RUNS) {
    const session = MODES[mode]();
    const run = async () =>
      comparable((await session.sql(sql, tablesFor(session, sizes, random)).collect()).map(Object.values));
    expect(await run().catch((error) => error.stack), `${mode}, with ${sizes} sizes: ${sql}`).toEqual(expected);
  }
});
