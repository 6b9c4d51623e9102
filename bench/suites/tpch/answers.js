import { checkAnswer } from "../../harness/answers.js";

/**
 * DuckDB gives BIGINTs as text. It also divides decimals as doubles, where Spark's rules give a decimal, and then its
 * answer is rounded to as many places. Two decimals must agree in every digit.
 */
function inOurTerms(theirs, ours) {
  if (typeof theirs === "string" && typeof ours === "number") return Number(theirs);
  return typeof theirs === "number" && typeof ours === "string" ? theirs.toFixed(ours.split(".")[1].length) : theirs;
}

/** Throws unless our rows are DuckDB's, in the same order. */
export function checkRows(label, ours, theirs) {
  if (theirs[0]?.includes(null)) throw new Error(`${label}: the expected answer is null, so it checks nothing`);
  checkAnswer(
    label,
    ours.map((row, position) => [position, ...row]),
    theirs.map((row, position) => [
      position,
      ...row.map((value, column) => inOurTerms(value, ours[position]?.[column])),
    ]),
  );
}
