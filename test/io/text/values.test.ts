import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csv } from "../../../src/io/csv/source.js";
import { bytesOf, failureOf, scan } from "./scan.js";

async function column(type, cells, options, request) {
  const text = `k|v\n${cells.map((cell) => `x|${cell}\n`).join("")}`;
  return (await scan(csv(bytesOf(text), options), `v ${type}`, request)).flat();
}

describe("spellings", () => {
  it.each([
    ["int", ["17850.0", " 17850 ", "+017850", "1.785e4", "17,850", "17'850"], 17850],
    ["tinyint", ["-128", "−128.00"], -128],
    ["decimal(5,2)", ["1.5", "1.500", "15e-1", '"1.50"'], "1.50"],
    ["boolean", ["true", "TRUE", "Yes", "y", "1"], true],
    ["boolean", ["false", "F", "no", "0"], false],
    ["int", ["", "NULL", "NA", "#N/A", "\\N", "None", "NaN", " "], null],
    ["double", ["-Infinity", "-inf"], -Infinity],
    [
      "date",
      [
        "2024-03-05",
        "2024/3/5",
        "20240305",
        "5 March 2024",
        "Tue, Mar 5th, 2024",
        "05-MAR-2024",
        "2024-03-05 00:00:00",
      ],
      "2024-03-05",
    ],
    [
      "timestamp",
      [
        "2024-03-05 13:04:00",
        "2024-03-05T13:04:00.000Z",
        "2024-03-05T14:04+01:00",
        "Mar 5, 2024 1:04 PM",
        "Tue, 05 Mar 2024 13:04:00 GMT",
        "20240305T130400Z",
      ],
      new Date("2024-03-05T13:04Z"),
    ],
    ["binary", ["AQL/"], Uint8Array.of(1, 2, 255)],
    ["interval year to month", ["P1Y2M", "1-2"], "P1Y2M"],
  ])("of %s: %j", async (type, cells, value) => expect(await column(type, cells)).toEqual(cells.map(() => value)));

  it.each([
    ["tinyint", "128"],
    ["int", "1.5"],
    ["int", "1,23"],
    ["long", "9007199254740993"],
    ["long", "1.23457E+15"],
    ["float", "1e39"],
    ["double", "1e999"],
    ["decimal(5,2)", "1.005"],
    ["decimal(5,2)", "1000"],
    ["boolean", "2"],
    ["date", "2023-02-29"],
    ["date", "2024"],
    ["date", "2024-03-05 10:00:00"],
    ["date", "01/02/2024"],
    ["date", "25/12/24"],
    ["timestamp", "12:30"],
    ["timestamp", "2024-03-05 24:00:00"],
    ["timestamp_ntz", "2024-03-05T10:00:00+01:00"],
  ])("a %s cannot be %s", async (type, cell) =>
    expect((await failureOf(column(type, [cell]))).problem).toContain(`'${cell}'`),
  );

  it("takes the order of day and month only from proof or a pattern", async () => {
    expect(await column("date", ["01/02/2024", "13/02/2024"])).toEqual(["2024-02-01", "2024-02-13"]);
    expect(await column("date", ["1/2/2024", "2/13/2024"])).toEqual(["2024-01-02", "2024-02-13"]);
    expect(await column("date", ["01/02/24"], { dateFormat: "dd/MM/yy" })).toEqual(["2024-02-01"]);
    expect(await column("timestamp", ["2024-01-02 03:04:05"], { timestampFormat: "yyyy-dd-MM HH:mm:ss" })).toEqual([
      new Date("2024-02-01T03:04:05Z"),
    ]);
    expect((await failureOf(column("date", ["01/02/2024", "13/02/2024", "02/13/2024"]))).advice).toContain(
      "dateFormat",
    );
  });

  it("puts a timestamp with no zone in the session's", async () => {
    const cells = ["2024-07-01 12:00:00", "2024-07-01T10:00:00Z", "1 Jul 2024 12:00"];
    expect(await column("timestamp", cells, {}, { timeZone: "Europe/Paris" })).toEqual(
      cells.map(() => new Date("2024-07-01T10:00Z")),
    );
  });

  it("reads decimals, 64-bit integers and instants exactly, whatever their size", () => {
    const integer = fc
      .integer({ min: 0, max: 63 })
      .chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits) - 1n));
    const instant = fc.date({ min: new Date("0001-01-01Z"), max: new Date("9999-12-31Z"), noInvalidDate: true });
    const near = fc.date({ min: new Date("1650-01-01Z"), max: new Date("2300-01-01Z"), noInvalidDate: true });
    return fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(integer, fc.oneof(instant, near)), { size: "medium" }), async (pairs) => {
        const rows = pairs.map(([n, at]) => [n, `${n}.25`, `${n % 10n ** 15n}.500`, at]);
        const text = `n,wide,narrow,at\n${rows.map(([n, wide, narrow, at]) => `${n},${wide},${narrow.slice(0, -2)},${at.toISOString()}\n`).join("")}`;
        const types = [
          { kind: "bigint" },
          { kind: "decimal", precision: 38, scale: 2 },
          { kind: "decimal", precision: 18, scale: 3 },
          { kind: "timestamp" },
        ];
        const fields = ["n", "wide", "narrow", "at"].map((name, index) => ({
          name,
          type: types[index],
          nullable: false,
        }));
        expect(await scan(csv(bytesOf(text)), fields)).toEqual(rows);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});
