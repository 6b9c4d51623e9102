import { readFileSync } from "node:fs";
import { fromRows } from "flintset";
import { expect, test } from "vitest";
import { compile } from "../types/support/project.js";
import { areas, inputRows, inputSchema } from "./coverage/functions.js";
import { members } from "./coverage/members.js";

test.each(Object.entries(areas))("the builder and SQL agree on %s", async (_, build) => {
  const input = fromRows(inputRows, inputSchema);
  const built = build(input);
  const written = input.selectExpr(...built.columns.map((sql) => `${sql} AS \`${sql}\``));
  expect(built.dtypes).toEqual(written.dtypes);
  expect(await built.collect()).toEqual(await written.collect());
});

test.each(Object.entries(members))("a Dataset has %s", async (_, [run, answer]) => {
  expect(await run()).toEqual(answer);
});

test.each(["functions", "members"])("tsc accepts all the %s", (name) => {
  const { errors, declarations } = compile(readFileSync(new URL(`coverage/${name}.ts`, import.meta.url), "utf8"));
  expect(errors).toEqual([]);
  expect(declarations.match(/^.*": (unknown|any);$/gm)).toBeNull();
});
