import { relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { definitionOf } from "../../src/functions/definition.js";
import * as builders from "../../src/functions/all.js";
import { findGoldenFiles, GOLDEN_ROOT, readGoldenFile } from "../../scripts/golden/files.js";
import { planScript } from "../../scripts/golden/flintset.js";
import { rename } from "../../src/analyzer/operations.js";
import { relationOf } from "../../src/analyzer/relation.js";
import { jobFor } from "../../src/dataset/engine.js";
import { resultOf } from "../../src/query/define-query.js";
import { typeScriptType } from "../../src/schema/interface.js";
import { claimsIn, holds, isComplete, liesAbout } from "./support/claims.js";
import { compile } from "./support/project.js";

const viewIn = (sql) => /^(?:CREATE|DROP)\b.*?\bVIEW\s+(?:IF EXISTS\s+)?(\w+)/is.exec(sql)?.[1].toLowerCase();

/** The queries of a golden file, each with its plan if it has one, and the types of the views that it can see. */
function queriesIn(path) {
  const statements = readGoldenFile(path).flatMap((statement) => {
    const view = viewIn(statement.sql);
    return view ? [statement, { sql: `SELECT * FROM ${view}`, view }] : [statement];
  });
  const planned = planScript(statements.map(({ sql }) => sql));
  const views = new Map();
  return statements.flatMap(({ view, ...statement }, at) => {
    const { plan, settings } = planned[at];
    if (view && plan) views.set(view, typeScriptType({ type: { kind: "struct", fields: plan.output } }).text);
    else if (view) views.delete(view);
    if (view || statement.isSetup) return [];
    const tables = `{ ${[...views].map(([name, row]) => `${name}: Dataset<${row}>`).join("; ")} }`;
    return [{ ...statement, plan, settings, tables, label: `${relative(GOLDEN_ROOT, path)}:${statement.line}` }];
  });
}

/** Every function has examples, so these find one whose rules the types do not know. */
const examples = Object.values(builders).flatMap((builder) =>
  (definitionOf(builder)?.examples ?? []).map(([text]) => {
    const sql = /^(SELECT|WITH)\b/i.test(text) ? text : `SELECT ${text} AS result`;
    return { ...planScript([sql])[0], sql, tables: "{}", label: text, isExample: true };
  }),
);

const queries = [...findGoldenFiles().flatMap(queriesIn), ...examples].filter(({ plan }) => plan);

// `Statement` is what `sql` infers. It also lists the columns in order, so those with no certain name are checked too.
const PRELUDE = `
  import type { Statement } from "./node_modules/flintset/dist/types/sql/statement.js";
  import type { Byte, Dataset, DayTimeInterval, Decimal, Float, Int, LocalDate, LocalDateTime, Long, Short, YearMonthInterval } from "flintset";
  type Text<Failure> = Failure extends { fail: infer Sentence } ? Sentence : never;
  declare function infer<T extends Record<"row" | "columns" | "failures", unknown>>():
    { row: T["row"]; columns: T["columns"]; failures: Text<T["failures"]> };`;

let errors;

beforeAll(() => {
  const lines = queries.map(
    ({ sql, tables }, at) => `export const q${at} = infer<Statement<${JSON.stringify(sql)}, ${tables}, {}>>();`,
  );
  const compiled = compile([...lines, PRELUDE].join("\n"));
  errors = compiled.errors.map(({ line, message }) => `${queries[line - 1]?.label}: ${message}`);
  const claims = claimsIn(compiled.declarations);
  for (const [at, query] of queries.entries())
    Object.assign(query, Object.fromEntries(claims.get(`q${at}`)?.fields ?? []));
});

const failuresOf = ({ failures }) => (failures.kind === "never" ? [] : (failures.members ?? [failures]));
const accepted = () => queries.filter((query) => failuresOf(query).length === 0);

/** The type claimed for each column by position, unless a star hides the positions. */
function positionalClaims({ columns, plan }) {
  const claims = columns.items.map(({ fields }) => fields.get("type"));
  return claims.length === plan.output.length && claims.every(Boolean) ? claims : undefined;
}

/** Some golden timestamps are past what a Date can hold. */
function noRowsPastDates(error) {
  if (error.code === "DATETIME_OVERFLOW") return [];
  throw error;
}

test("the compiler gets through every golden query", () => {
  expect(errors).toEqual([]);
});

test("a query that runs is refused only for using a string as a number", () => {
  const refusals = queries
    .filter(({ recorded }) => !recorded?.error)
    .flatMap((query) => failuresOf(query).map(({ text }) => `${query.label}: ${text}`));
  expect(refusals.filter((refusal) => !refusal.endsWith("cast the string first"))).toEqual([]);
});

test("inferred types agree with the plan's schema", () => {
  const lies = accepted().flatMap((query) => {
    const { label, row, plan } = query;
    return [
      ...liesAbout(row, { type: { kind: "struct", fields: plan.output } }, `${label} row`),
      ...(positionalClaims(query) ?? []).flatMap((claim, at) =>
        liesAbout(claim, plan.output[at], `${label} ${plan.output[at].name}`),
      ),
    ];
  });
  expect(lies).toEqual([]);
});

test("inferred types agree with the values", async () => {
  const lies = [];
  for (const query of accepted().filter(({ expected }) => expected && !expected.error)) {
    const { label, row, plan, settings } = query;
    const positions = plan.output.map((_, at) => `_${at}`);
    const rows = await resultOf(jobFor(rename(relationOf(plan), undefined, positions).plan, settings))
      .collect()
      .catch(noRowsPastDates);
    for (const [at, { name }] of plan.output.entries()) {
      const claim = positionalClaims(query)?.[at] ?? row.fields.get(name);
      if (claim && !rows.every((values) => holds(claim, values[`_${at}`]))) lies.push(`${label} ${name}`);
    }
  }
  expect(lies).toEqual([]);
});

test("most golden queries are fully typed", () => {
  const all = accepted().filter(({ isExample }) => !isExample);
  const typed = all.filter((query) => isComplete(query.row) || positionalClaims(query)?.every(isComplete));
  const named = all.filter(({ row }) => isComplete(row));
  const frames = all.filter(({ columns }) => columns.items.length === 0);
  console.log(
    `Of ${all.length} golden queries, ${typed.length} have every column's type (${named.length} with every name too), ` +
      `${all.length - typed.length - frames.length} have some unknown, and ${frames.length} are a DataFrame.`,
  );
  expect(typed.length / all.length).toBeGreaterThan(0.8);
});
