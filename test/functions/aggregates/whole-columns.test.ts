import fc from "fast-check";
import { fromRows } from "flintset";
import { expect, test } from "vitest";

const MOST = 10n ** 18n - 1n;
const orNull = (values) => fc.option(values, { freq: 4 });
const row = fc.record({
  i: orNull(fc.integer()),
  x: orNull(fc.integer().map((n) => n / 4)),
  d: orNull(fc.oneof(fc.constantFrom(MOST, -MOST), fc.bigInt(-MOST, MOST))),
  e: fc.constantFrom(MOST, MOST, -1n),
});

test("aggregates without keys take whole columns, whatever their length and nulls", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 100, size: "max" }), async (rows) => {
      const present = (name) => rows.map((each) => each[name]).filter((value) => value !== null);
      const total = (name) => (present(name).length > 0 ? present(name).reduce((sum, value) => sum + value) : null);
      const table = fromRows(
        rows.map((each) => ({ ...each, d: each.d?.toString() ?? null, e: `${each.e}` })),
        "i INT, x DOUBLE, d DECIMAL(18,0), e DECIMAL(18,0) NOT NULL",
      );
      const found = table.selectExpr("sum(i)", "sum(x)", "sum(d)", "sum(e)", "count(d)", "count(*)");
      expect(Object.values(await found.first())).toEqual([
        ...[total("i"), total("x")],
        ...["d", "e"].map((name) => total(name)?.toString() ?? null),
        ...[present("d").length, rows.length],
      ]);
    }),
    { seed: 1, numRuns: 60 },
  );
});
