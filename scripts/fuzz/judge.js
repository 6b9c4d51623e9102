import { differenceBetween } from "../golden/outcome.js";
import { SOME_ERROR } from "./oracle.js";

/** Four units in the last place, at most. */
const LAST_BITS = 4 * Number.EPSILON;

/** The differences that do not count as disagreements. Every one that is met is counted and reported. */
const EXCUSES = [
  {
    name: "the last two bits of a transcendental function",
    applies: (item, { value: expected }, { value: actual }) =>
      item.isTranscendental &&
      typeof expected === "number" &&
      typeof actual === "number" &&
      Math.abs(expected - actual) <= LAST_BITS * Math.abs(expected),
  },
  {
    name: "a Long past 2^53, which is an error by design",
    applies: (item, expected, actual) =>
      actual.error === "LONG_PRECISION_LOSS" && /LONG|\bk\b|\dL|div|floor|ceil|unix_/.test(item.sql),
  },
  {
    name: "NaN or infinity that is not nullable as a decimal, which is an error by design",
    applies: (item, expected, actual) =>
      actual.error === "NOT_NULL_ASSERT_VIOLATION" && /NaN|Infinity/.test(actual.message),
  },
];

function agree(expected, actual) {
  if (!expected.error || !actual.error) return !expected.error && !actual.error && expected.value === actual.value;
  const code = expected.error === SOME_ERROR ? "_UNNAMED" : expected.error;
  return differenceBetween({ error: code }, actual) === undefined;
}

/** The first disagreement between two verdicts on a case, if any, and the excuses that were needed. */
export function judge(item, expected, actual) {
  const excuses = new Set();
  if (actual.type !== undefined && actual.type !== expected.type) {
    return { excuses, disagreement: { id: 0, expected: { type: expected.type }, actual: { type: actual.type } } };
  }
  for (const [id, cell] of expected.cells.entries()) {
    if (agree(cell, actual.cells[id])) continue;
    const excuse = EXCUSES.find(({ applies }) => applies(item, cell, actual.cells[id]));
    if (!excuse) return { excuses, disagreement: { id, expected: cell, actual: actual.cells[id] } };
    excuses.add(excuse.name);
  }
  return { excuses };
}
