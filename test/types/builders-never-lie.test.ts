import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import * as queries from "./fixtures/builder-queries.js";
import { claimsIn, holds, liesAbout } from "./support/claims.js";
import { compile } from "./support/project.js";

let compiled, claims;

beforeAll(() => {
  compiled = compile(readFileSync(new URL("fixtures/builder-queries.ts", import.meta.url), "utf8"));
  claims = claimsIn(compiled.declarations);
});

test("the queries compile, with no type unknown", () => {
  expect(compiled.errors).toEqual([]);
  expect(compiled.declarations).not.toMatch(/(?<!\]): unknown/);
});

test.each(Object.entries(queries))("the inferred row of %s agrees with its schema and values", async (name, table) => {
  const claim = claims.get(name);
  expect(liesAbout(claim, { type: { kind: "struct", fields: table.schema.fields } }, "row")).toEqual([]);
  const rows = await table.collect();
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter((row) => !holds(claim, row))).toEqual([]);
});
