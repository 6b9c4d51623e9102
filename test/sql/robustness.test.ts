import fc from "fast-check";
import { createSession, FlintsetError, sql } from "flintset";
import { describe, expect, test } from "vitest";
import { findGoldenFiles, GOLDEN_ROOT, readGoldenFile } from "../../scripts/golden/files.js";
import { askFlintset } from "../../scripts/golden/flintset.js";
import { MAX_HEIGHT, MAX_NESTING, MAX_RELATIONS, TOO_COMPLEX } from "../../src/sql/parser/limits.js";

const repeat = (count, make, separator = "") => Array.from({ length: count }, (_, at) => make(at)).join(separator);
const nest = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
const overRange = (expression) => `SELECT ${expression} AS v FROM range(1, 2)`;

describe("a large statement", () => {
  const depth = MAX_NESTING - 5;

  test.each([
    ["10,000 ORs", overRange(repeat(10_000, (at) => `id = ${10_000 - at}`, " OR ")), true],
    ["1,000 ANDs in WHERE", `SELECT id FROM range(1, 2) WHERE ${repeat(1000, (at) => `id > -${at}`, " AND ")}`, 1],
    ["10,000 items after IN", overRange(`id IN (${repeat(10_000, String, ",")})`), true],
    ["10,000 rows of VALUES", `SELECT max(col1) FROM VALUES ${repeat(10_000, (at) => `(${at})`, ",")}`, 9999],
    ["1,000 WHENs", overRange(`CASE id ${repeat(1000, (at) => `WHEN ${1000 - at} THEN ${at} `)} END`), 999],
    ["the longest sum", overRange(repeat(MAX_HEIGHT, () => "id", " + ")), MAX_HEIGHT],
    ["deep calls", overRange(nest(depth, "coalesce(NULL, 0 + ", "id", ")")), 1],
    ["deep CASEs", overRange(nest(depth, "CASE WHEN id > 0 THEN ", "id", " END")), 1],
    [
      "deep tables",
      nest(depth / 2 - 0.5, "SELECT id + 1 AS id FROM (", "SELECT id FROM range(1)", ")"),
      depth / 2 - 0.5,
    ],
    [
      "the most unions",
      `SELECT sum(v) FROM (${repeat(MAX_RELATIONS, () => "SELECT 1 AS v", " UNION ALL ")})`,
      MAX_RELATIONS,
    ],
    ["many joins", `SELECT count(*) FROM range(2) ${repeat(60, () => "JOIN range(2) USING (id) ")}`, 2],
    [
      "aliases that each use the last twice",
      `SELECT a40 > 0 FROM (SELECT id AS a0, ${repeat(40, (at) => `a${at} + a${at} AS a${at + 1}`, ",")} FROM range(1, 2))`,
      true,
    ],
  ])("works with %s", async (_, text, value) => {
    const [outcome] = await askFlintset([text]);
    expect(outcome.rows ?? outcome).toEqual([[value]]);
  });

  test.each([
    ["10,000 pluses", overRange(repeat(10_000, () => "id", " + "))],
    ["brackets", overRange(nest(50_000, "(", "1", ")"))],
    ["calls", overRange(nest(50_000, "substring(", "1", ")"))],
    ["NOTs", overRange(nest(50_000, "NOT ", "true", ""))],
    ["signs", overRange(nest(50_000, "- ", "id", ""))],
    ["casts", overRange(nest(50_000, "", "id", "::int"))],
    ["subscripts", overRange(nest(50_000, "id[", "0", "]"))],
    ["fields", overRange(nest(50_000, "", "(id)", ".x"))],
    ["types", overRange(`NULL::${nest(50_000, "array<", "int", ">")}`)],
    ["lambdas", overRange(nest(50_000, "transform(id, x -> ", "x", ")"))],
    ["CASEs that double", overRange(nest(40, "CASE ", "id", " WHEN 1 THEN 1 WHEN 2 THEN 2 END"))],
    ["BETWEENs that double", overRange(nest(40, "(", "true", " BETWEEN true AND true)"))],
    ["queries", nest(50_000, "(", "SELECT 1", ")")],
    ["tables", `SELECT * FROM ${nest(50_000, "(", "range(1)", ")")}`],
    ["arguments", `SELECT array(${repeat(60_000, String, ",")})`],
    ["aliases", `SELECT 1 AS a0, ${repeat(2000, (at) => `a${at} + 1 AS a${at + 1}`, ",")}`],
    ["aliases of aggregates", `SELECT max(1) AS a0, ${repeat(60, (at) => `a${at} + a${at} AS a${at + 1}`, ",")}`],
    [
      "steps",
      `WITH t0 AS (SELECT 1 AS a0), ${repeat(12, (at) => `t${at + 1} AS (SELECT a99 AS a0 FROM (SELECT ${repeat(99, (n) => `-a${n} AS a${n + 1}`, ",")} FROM t${at}))`, ",")} TABLE t12`,
    ],
    ["unions", repeat(10_000, () => "SELECT 1", " UNION ")],
    ["joins", `SELECT 1 FROM ${repeat(10_000, () => "range(1)", ", ")}`],
    [
      "views that double",
      `WITH t0 AS (SELECT 1), ${repeat(60, (at) => `t${at + 1} AS (TABLE t${at} UNION ALL TABLE t${at})`, ",")} TABLE t60`,
    ],
  ])("is refused for too many %s", (_, text) => {
    expect(() => sql(text)).toThrow(expect.objectContaining({ name: "FlintsetError", code: TOO_COMPLEX }));
  });
});

test("mangled SQL is planned, or refused with a FlintsetError", () => {
  const files = ["syntax", "select", "joins", "sets"].flatMap((family) => findGoldenFiles(`${GOLDEN_ROOT}/${family}`));
  const cases = files.map(readGoldenFile).flatMap((statements) => {
    const session = createSession();
    for (const { sql } of statements) if (sql.startsWith("CREATE OR")) session.sql(sql);
    const queries = statements.filter(({ isSetup }) => !isSetup);
    return queries.map(({ sql }) => ({ session, pieces: sql.match(/\w+|\s+|[^]/gu) }));
  });
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...new Set(cases.flatMap(({ pieces }) => pieces))) },
    {
      weight: 1,
      arbitrary: fc.constantFrom("*", "(", ")", "x -> x", "NULL", "", "\ud800", "__proto__", "1e999999999BD"),
    },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 2 }) },
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 3 });
  const seen = { planned: 0, refused: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...cases), edits, ({ session, pieces }, changes) => {
      const mangled = [...pieces];
      for (const [at, removed, added] of changes) mangled.splice(at % (mangled.length + 1), removed, added);
      try {
        session.sql(mangled.join(""));
        seen.planned++;
      } catch (error) {
        if (!(error instanceof FlintsetError)) throw new Error(mangled.join(""), { cause: error });
        seen.refused++;
      }
    }),
    { seed: 1, numRuns: 3000, endOnFailure: true },
  );
  expect(Math.min(seen.planned, seen.refused)).toBeGreaterThan(30);
});
