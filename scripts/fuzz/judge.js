import { differenceBetween } from "../golden/outcome.js";
import { SOME_ERROR } from "./oracle.js";

/** Values must be identical, the sign of a zero included. */
function agree(expected, actual) {
  if (!expected.error || !actual.error) return !expected.error && !actual.error && expected.value === actual.value;
  const code = expected.error === SOME_ERROR ? "_UNNAMED" : expected.error;
  return differenceBetween({ error: code }, actual) === undefined;
}

/** The rows on which two verdicts differ, which is all of them when the types do. */
export function differingRows({ spark, flintset }) {
  const isMistyped = flintset.type !== undefined && flintset.type !== spark.type;
  return spark.cells.flatMap((cell, id) => (isMistyped || !agree(cell, flintset.cells[id]) ? [id] : []));
}

/** The differences that are no disagreement. Each is judged on the innermost expression that differs. */
export const EXCUSES = [
  {
    name: "a transcendental function that is off by at most 2^-51 of its value",
    applies: ({ isTranscendental, expected: { value: expected }, actual: { value: actual } }) =>
      isTranscendental &&
      typeof expected === "number" &&
      typeof actual === "number" &&
      Math.abs(expected - actual) <= 2 ** -51 * Math.abs(expected),
  },
  {
    name: "a Long past 2^53, which is an error here",
    applies: ({ expected, actual }) =>
      actual.error === "LONG_PRECISION_LOSS" && expected.type === "bigint" && Math.abs(expected.value) >= 2 ** 53,
  },
  {
    name: "NaN or an infinity as a decimal that is not nullable, which is an error here and null on Spark",
    applies: ({ expected, actual }) =>
      actual.error === "NOT_NULL_ASSERT_VIOLATION" && expected.type.startsWith("decimal") && expected.value === null,
  },
  {
    name: "a negated decimal of more than 34 digits, which is exact here and rounded on Spark",
    applies: ({ sql, operands: [operand], actual }) =>
      /^(\(- |abs\()/.test(sql) &&
      operand.type.startsWith("decimal") &&
      operand.value?.replace(/\D/g, "").replace(/^0+/, "").length > 34 &&
      actual.value === (operand.value.startsWith("-") ? operand.value.slice(1) : `-${operand.value}`),
  },
];

export function excuseFor(cause) {
  const isMistyped = cause.actual.type !== undefined && cause.actual.type !== cause.expected.type;
  return isMistyped ? undefined : EXCUSES.find(({ applies }) => applies(cause));
}
