import fc from "fast-check";
import { fromRows, schema, t } from "flintset";
import { expect, test } from "vitest";

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
const row = fc.record({
  text: textOf("a", "b", " ", "é", "😄"),
  part: textOf("a", "é", "😄").map((text) => [...text].slice(0, 2).join("")),
  pattern: textOf("a", "b", "😄", "%", "%", "_"),
  n: fc.integer({ min: 1, max: 8 }),
});
const rows = fc.sample(row, { seed: 1, numRuns: 3000 });
const table = () => fromRows(rows, schema({ text: t.string, part: t.string, pattern: t.string, n: t.int }));

test.each([
  [
    "text LIKE pattern",
    ({ text, pattern }) => new RegExp(`^${pattern.replaceAll("%", ".*").replaceAll("_", ".")}$`, "u").test(text),
  ],
  [
    "instr(text, part)",
    ({ text, part }) => (text.includes(part) ? [...text.slice(0, text.indexOf(part))].length + 1 : 0),
  ],
  ["substring(text, n, 3)", ({ text, n }) => [...text].slice(n - 1, n + 2).join("")],
  ["right(text, n)", ({ text, n }) => [...text].slice(-n).join("")],
  ["reverse(text)", ({ text }) => [...text].reverse().join("")],
  ["replace(text, part, '-')", ({ text, part }) => (part ? text.replaceAll(part, "-") : text)],
  ["split_part(text, part, -n)", ({ text, part, n }) => (part ? text.split(part) : [text]).at(-n) ?? ""],
  ["btrim(text, part)", ({ text, part }) => text.replace(new RegExp(`^[${part}]+|[${part}]+$`, "gu"), "")],
  ["base64(text)", ({ text }) => Buffer.from(text).toString("base64")],
])("%s agrees with JavaScript's strings", async (expression, expected) => {
  const results = await table().selectExpr(`${expression} AS result`).collect();
  expect(results.map(({ result }) => result)).toEqual(rows.map(expected));
});
