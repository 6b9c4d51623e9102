import { expect, test } from "vitest";
import { GroupWatch } from "../../../src/runtime/execution/group-watch.js";

/** The number of groups at which it first gives up, where `groupsAfter` says how many some rows make. */
function givesUpAt(groupsAfter) {
  const watch = new GroupWatch();
  for (let rows = 2 ** 14; rows < 2 ** 24; rows += 2 ** 14)
    if (watch.isFutile(groupsAfter(rows), rows)) return groupsAfter(rows);
  return undefined;
}

const drawnFrom = (keys) => (rows) => keys * (1 - Math.exp(-rows / keys));

test("a partial aggregate starts afresh where its old groups are of no more use", () => {
  expect(givesUpAt((rows) => rows)).toBe(2 ** 17);
  expect(givesUpAt((rows) => rows / 4)).toBe(2 ** 17);
  expect(givesUpAt(drawnFrom(1e8))).toBeLessThan(2 ** 18);
});

test("and goes on where they keep coming back", () => {
  expect(givesUpAt(drawnFrom(500_000))).toBeUndefined();
  expect(givesUpAt((rows) => Math.min(rows, 100_000))).toBeUndefined();
});
