import { describe, expect, it } from "vitest";
import { vectorOf } from "../../../src/runtime/columns/datum.js";
import { renderTable } from "../../../src/runtime/rows/show.js";
import { displayWidth } from "../../../src/runtime/rows/terminal-text.js";
import { parseSchema } from "../../../src/schema/ddl.js";

function render(ddl, rows, options = {}) {
  const fields = parseSchema(ddl);
  const columns = fields.map(({ type }, at) =>
    vectorOf(
      type,
      rows.map((row) => row[at]),
    ),
  );
  return renderTable(fields, [{ length: rows.length, columns }], {
    rows: 20,
    truncate: 20,
    timeZone: "UTC",
    ...options,
  });
}

const ddl = "a INT, b BINARY, c ARRAY<BINARY>, e STRING, g STRING";
const rows = [
  [1, Uint8Array.of(10, 255), [Uint8Array.of(1), null], "日本語\n", "a".repeat(28)],
  [null, null, null, null, null],
];

describe("show prints as Spark does", () => {
  it("when there are more rows", () =>
    expect(render(ddl, rows, { rows: 1 }).split("\n")).toEqual([
      "+---+-------+------------+--------+--------------------+",
      "|  a|      b|           c|       e|                   g|",
      "+---+-------+------------+--------+--------------------+",
      "|  1|[0A FF]|[[01], NULL]|日本語\\n|aaaaaaaaaaaaaaaaa...|",
      "+---+-------+------------+--------+--------------------+",
      "only showing top 1 row",
    ]));

  it("with no limit on width", () =>
    expect(render(ddl, rows, { truncate: false }).split("\n").slice(3, 5)).toEqual([
      "|1   |[0A FF]|[[01], NULL]|日本語\\n|aaaaaaaaaaaaaaaaaaaaaaaaaaaa|",
      "|NULL|NULL   |NULL        |NULL    |NULL                        |",
    ]));

  it("with no room for dots", () =>
    expect(render(ddl, rows, { truncate: 3 }).split("\n")[3]).toBe("|  1|[0A|[[0|日本語|aaa|"));
});

describe("show", () => {
  it("escapes what would command a terminal", () =>
    expect(render("`a\tb` STRING", [["\x1b[2J\u202e"]])).toContain(
      "|           a\\tb|\n+---------------+\n|\\u001b[2J\\u202e|",
    ));

  it("never cuts a character in half", () =>
    expect(render("s STRING", [["a😀😀😀"]], { truncate: 5 })).toContain("|a...|"));

  it.each([
    ["e\u0301", 1],
    ["한글", 4],
    ["ｶ", 1],
    ["👨‍👩‍👧", 2],
    ["a\u200bb", 2],
  ])("gives %s %i cells", (text, width) => expect(displayWidth(text)).toBe(width));
});
