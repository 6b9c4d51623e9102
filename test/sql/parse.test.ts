import { describe, expect, test } from "vitest";
import { parseExpression, parseName, parseSortKey, parseStatement } from "../../src/sql/parse.js";

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("It did not throw.");
}

describe("parseName", () => {
  test.each([
    ["a", "name", ["a"]],
    ["unit price (€)", "name", ["unit price (€)"]],
    ["`a.b`.c", "name", ["a.b", "c"]],
    ["`a``b`", "name", ["a`b"]],
    ["`*`", "name", ["*"]],
    ["a*", "name", ["a*"]],
    ["*", "star", []],
    ["s.`t u`.*", "star", ["s", "t u"]],
  ])("%s", (text, kind, parts) => {
    expect(parseName(text)).toEqual({ kind, parts });
  });

  test.each(["a.", ".a", "a..b", "`a", "a`b", "`a`b"])("refuses %s", (text) => {
    expect(errorOf(() => parseName(text)).code).toBe("INVALID_ATTRIBUTE_NAME_SYNTAX");
  });
});

test.each([
  ["2147483647", "int", 2147483647],
  ["2147483648", "long", 2147483648],
  ["-9007199254740991", "long", -9007199254740991],
  ["9007199254740992", "bigint", 9007199254740992n],
  ["1L", "bigint", 1n],
  ["-0", "int", 0],
])("%s is held as %s", (text, kind, value) => {
  expect(parseExpression(text).expression).toMatchObject({ type: { kind }, value });
});

test.each([
  ["a", false, true],
  ["a desc", true, false],
  ["a NULLS LAST", false, false],
  ["a DESC NULLS FIRST", true, true],
])("the sort key %s", (text, descending, nullsFirst) => {
  expect(parseSortKey(text)).toEqual({ kind: "order", child: { kind: "name", parts: ["a"] }, descending, nullsFirst });
});

describe("a syntax error", () => {
  test("points at the character", () => {
    expect(errorOf(() => parseStatement("SELECT a,\n  'é' + ) b\nFROM t")).message).toBe(
      [
        'flintset: expected an expression but found ")" at line 2, column 9 of the SQL. ',
        "    'é' + ) b",
        "          ^",
      ].join("\n"),
    );
  });

  test("shows only the part of a long line that is near it", () => {
    const [, excerpt, caret] = errorOf(() => parseExpression(`${"a + ".repeat(99)}# ${"b".repeat(999)}`)).message.split(
      "\n",
    );
    expect(excerpt.length).toBeLessThan(120);
    expect(excerpt[caret.indexOf("^")]).toBe("#");
  });
});

test.each([
  ["SELECT a FROM t QUALIFY rank() OVER (ORDER BY a) = 1", "QUALIFY"],
  ["WITH RECURSIVE r AS (SELECT 1) SELECT * FROM r", "recursive"],
  ["INSERT INTO t VALUES (1)", "INSERT"],
])("%s is refused by name", (text, feature) => {
  expect(errorOf(() => parseStatement(text))).toMatchObject({
    code: "UNSUPPORTED_FEATURE.SQL",
    problem: expect.stringContaining(feature),
  });
});
