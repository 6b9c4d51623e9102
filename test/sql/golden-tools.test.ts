import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isOrdered, readGoldenFile, writeRecording } from "../../scripts/golden/files.js";
import { differenceBetween, encodeScalar } from "../../scripts/golden/outcome.js";

const table = (values, column = ["v", "double"]) => ({ columns: [column], rows: values.map((value) => [value]) });
const double = (value) => table([encodeScalar("double", value)]);
const integer = (value) => table([encodeScalar("integer", value)]);

test.each([
  ["the sign of zero", double(0), double(-0)],
  ["NaN from null", double(NaN), table([null])],
  ["doubles past the tolerance", double(1), double(1 + 1e-11)],
  ["neighbouring large integers", integer(2 ** 52), integer(2 ** 52 + 1)],
  ["how often a row comes", table([1, 1, 2]), table([1, 2, 2])],
  ["a row too many", table([1]), table([1, 1])],
  ["names", table([]), table([], ["V", "double"])],
  ["types", table([]), table([], ["v", "float"])],
  ["sub-codes", { error: "A.B" }, { error: "A.C" }],
  ["an error from no rows", { error: "A" }, table([])],
  ["a crash from an unnamed error", { error: "_LEGACY_ERROR_TEMP_1" }, { error: "INTERNAL_ERROR" }],
])("the comparison tells %s", (_, expected, actual) => {
  expect(differenceBetween(expected, actual)).toBeDefined();
  expect(differenceBetween(expected, expected)).toBeUndefined();
});

test("order counts only under an outer ORDER BY", () => {
  expect(differenceBetween(table([1, 2]), table([2, 1 + 1e-13]))).toBeUndefined();
  expect(differenceBetween(table([1, 2]), table([2, 1]), { ordered: true })).toBeDefined();
  expect(isOrdered("SELECT ')' FROM (t) order\n by 1")).toBe(true);
  expect(isOrdered("SELECT 'ORDER BY' FROM (SELECT f(a) FROM t ORDER BY a)")).toBe(false);
});

test("a recording goes stale when its statement changes, or the setup before it", () => {
  const folder = mkdtempSync(join(tmpdir(), "flintset-golden-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "topic.sql");
  const read = (zone, last) => {
    writeFileSync(path, `SELECT 1;\nSET TIME ZONE '${zone}';\nSELECT\n\n  ${last};\n`);
    return readGoldenFile(path);
  };
  const recorded = (zone, last) => read(zone, last).map((statement) => statement.recorded !== undefined);
  writeRecording(
    path,
    read("UTC", 2).map((statement) => ({ ...statement, recorded: table([1]) })),
  );
  expect(recorded("UTC", 2)).toEqual([true, true, true]);
  expect(recorded("UTC", 3)).toEqual([true, true, false]);
  expect(recorded("+01:00", 2)).toEqual([true, false, false]);
});
