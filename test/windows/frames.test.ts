import fc from "fast-check";
import {
  col,
  collectList,
  count,
  denseRank,
  first,
  lag,
  last,
  max,
  nthValue,
  rank,
  rowNumber,
  sum,
  Window,
} from "flintset";
import { describe, expect, test } from "vitest";
import { cachedRows, MODES } from "../engine/modes.js";

const DDL = "g int, k int, v int, s string, at int not null";
const small = (most) => fc.option(fc.integer({ min: -most, max: most }));
const tables = fc
  .array(fc.record({ g: small(1), k: small(12), v: small(100) }), { maxLength: 120, size: "max" })
  .map((rows) => rows.map((row, at) => ({ ...row, s: row.v === null ? null : `s${row.v}`, at })));
const orders = fc.record({ descending: fc.boolean(), nullsFirst: fc.boolean() });
const distance = fc.integer({ min: -15, max: 15 });
const frames = fc
  .tuple(
    fc.constantFrom("rows", "range"),
    fc.option(distance, { nil: -Infinity }),
    fc.option(distance, { nil: Infinity }),
  )
  .map(([unit, a, b]) => ({ unit, start: Math.min(a, b), end: Math.max(a, b) }));

/** A key as a number that rises along the order. */
function place({ descending, nullsFirst }, { k }) {
  return k === null ? (nullsFirst ? -1e9 : 1e9) : descending ? -k : k;
}

function windowFor({ descending, nullsFirst }) {
  return Window.partitionBy("g").orderBy(
    col("k")[`${descending ? "desc" : "asc"}Nulls${nullsFirst ? "First" : "Last"}`](),
  );
}

function partitionOf(rows, order, row) {
  return rows.filter(({ g }) => g === row.g).toSorted((a, b) => place(order, a) - place(order, b));
}

function frameOf(rows, order, { unit, start, end }, row) {
  const partition = partitionOf(rows, order, row);
  const own = partition.indexOf(row);
  return partition.filter((other, at) => {
    const gap = unit === "rows" ? at - own : place(order, other) - place(order, row);
    const areNullPeers = unit === "range" && row.k === null && other.k === null;
    return areNullPeers || (gap >= start && gap <= end);
  });
}

const byInput = (rows) => rows.toSorted((a, b) => a.at - b.at);

describe.each(Object.keys(MODES))("%s", (mode) => {
  const runs = { numRuns: mode === "plain" ? 30 : 4, seed: 5 };

  test("a frame holds the rows that its definition says", async () => {
    const session = MODES[mode]();
    await fc.assert(
      fc.asyncProperty(tables, orders, frames, async (rows, order, frame) => {
        const window = windowFor(order)[`${frame.unit}Between`](frame.start, frame.end);
        const actual = await (
          await cachedRows(session, rows, DDL)
        )
          .select((c) => ({
            at: c.at,
            rows: count().over(window),
            sum: sum(c.v).over(window),
            even: sum(c.at).filter(c.at.mod(2).eq(0)).over(window),
            max: max(c.s).over(window),
            first: first(c.v).over(window),
            last: last(c.v, true).over(window),
            list: collectList(c.v).over(window),
            third: nthValue(c.v, 3, true).over(window),
          }))
          .collect();
        const total = (values) => (values.length === 0 ? null : values.reduce((a, b) => a + b));
        const expected = rows.map((row) => {
          const seen = frameOf(rows, order, frame, row);
          const list = seen.flatMap(({ v }) => v ?? []);
          return {
            at: row.at,
            rows: seen.length,
            sum: total(list),
            even: total(seen.map(({ at }) => at).filter((at) => at % 2 === 0)),
            max:
              seen
                .flatMap(({ s }) => s ?? [])
                .sort()
                .at(-1) ?? null,
            first: seen[0]?.v ?? null,
            last: list.at(-1) ?? null,
            list,
            third: list[2] ?? null,
          };
        });
        expect(byInput(actual)).toEqual(expected);
      }),
      runs,
    );
  });

  test("a filter on a rank keeps the rows that rank so", async () => {
    const session = MODES[mode]();
    await fc.assert(
      fc.asyncProperty(
        tables,
        orders,
        fc.constantFrom("number", "rank", "dense"),
        fc.nat(4),
        async (rows, order, which, limit) => {
          const window = windowFor(order);
          const actual = await (
            await cachedRows(session, rows, DDL)
          )
            .select((c) => ({
              at: c.at,
              number: rowNumber().over(window),
              rank: rank().over(window),
              dense: denseRank().over(window),
            }))
            .where(col(which).leq(limit))
            .collect();
          const ranked = rows.map((row) => {
            const partition = partitionOf(rows, order, row);
            const ahead = partition.map((other) => place(order, other)).filter((key) => key < place(order, row));
            return {
              at: row.at,
              number: partition.indexOf(row) + 1,
              rank: ahead.length + 1,
              dense: new Set(ahead).size + 1,
            };
          });
          expect(byInput(actual)).toEqual(ranked.filter((row) => row[which] <= limit));
        },
      ),
      runs,
    );
  });
});

test("a large bucket is divided without dividing a partition", async () => {
  const session = MODES.plain();
  session.engine.settings.parallelBytes = Infinity;
  const ranked = session.range(600_000).selectExpr("id", "row_number() OVER (PARTITION BY id % 1000 ORDER BY id) AS n");
  expect(await ranked.where("n = id div 1000 + 1").count()).toBe(600_000);
});

test("a partition can span many batches", async () => {
  const window = Window.partitionBy(col("id").mod(2)).orderBy("id");
  const wrong = MODES.threads()
    .range(100_000)
    .withColumn("before", lag(col("id"), 1, -1).over(window))
    .withColumn("ahead", sum(col("id")).over(window.rowsBetween(0, 19_999)))
    .withColumn("n", "least(20000, (100001 - id) div 2)")
    .where("before <> greatest(id - 2, -1) OR ahead <> n * (id + n - 1)");
  expect(await wrong.count()).toBe(0);
});
