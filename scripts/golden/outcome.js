/**
 * What a statement gave, on Spark or on Flintset. A value is JSON: a struct or an array is an array, a map is an array
 * of pairs, and binary is hexadecimal. Decimals, intervals, and whatever `encodeScalar` cannot leave a number are text.
 * @typedef {{ error: string, message?: string } | { columns: [name: string, type: string][], rows: unknown[][] }} Outcome
 */

const TOLERANCE = 1e-12;
const MICROS_PER_DAY = 86_400_000_000n;
const DAYS_PER_400_YEARS = 146_097;

function floorDivide(value, divisor) {
  const rest = ((value % divisor) + divisor) % divisor;
  return [(value - rest) / divisor, rest];
}

function dateText(days) {
  // The calendar repeats every 400 years, which brings any day within a Date's range.
  const [cycles, rest] = floorDivide(days, DAYS_PER_400_YEARS);
  const text = new Date(rest * 86_400_000).toISOString();
  const year = Number(text.slice(0, 4)) + 400 * cycles;
  return (year < 0 ? "-" : "") + String(Math.abs(year)).padStart(4, "0") + text.slice(4, 10);
}

function timestampText(micros) {
  const [days, rest] = floorDivide(micros, MICROS_PER_DAY);
  const time = new Date(Number(rest / 1000n)).toISOString().slice(11, 19);
  const fraction = `.${String(rest % 1_000_000n).padStart(6, "0")}`.replace(/\.?0*$/, "");
  return `${dateText(Number(days))} ${time}${fraction}`;
}

function shortestFloat(value) {
  for (let digits = 1; digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}

/**
 * A number, a count of days or a count of microseconds as JSON, with nothing lost.
 * @param {"integer" | "float" | "double" | "date" | "timestamp" | "timestamp_ntz"} kind
 * @param {string | number | bigint} raw
 */
export function encodeScalar(kind, raw) {
  if (kind === "date") return dateText(Number(raw));
  if (kind === "timestamp") return `${timestampText(BigInt(raw))}Z`;
  if (kind === "timestamp_ntz") return timestampText(BigInt(raw));
  const value = Number(raw);
  // Integers past 32 bits are text, which keeps them exact and out of reach of the tolerance for floats.
  if (kind === "integer") return (value | 0) === value ? value | 0 : String(raw);
  if (Object.is(value, -0)) return "-0.0";
  if (!Number.isFinite(value)) return String(value);
  return kind === "float" ? shortestFloat(value) : value;
}

function sameValue(left, right) {
  if (left === right) return true;
  if (typeof left === "number" && typeof right === "number") {
    return Math.abs(left - right) <= TOLERANCE * Math.max(Math.abs(left), Math.abs(right));
  }
  if (!Array.isArray(left) || !Array.isArray(right) || left.length !== right.length) return false;
  return left.every((item, at) => sameValue(item, right[at]));
}

/** Ours may leave off Spark's sub-code. Where Spark has no name for an error, any deliberate refusal agrees with it. */
function sameError(expected, actual) {
  if (expected.startsWith("_")) return !["UNRESOLVED_ROUTINE", "INTERNAL_ERROR"].includes(actual);
  return expected === actual || expected.startsWith(`${actual}.`);
}

/** The rows of each side that the other lacks. */
function unmatchedRows(expected, actual, ordered) {
  if (ordered) {
    const lacking = (rows, others) => rows.filter((row, at) => !sameValue(row, others[at]));
    return [lacking(expected, actual), lacking(actual, expected)];
  }
  const extra = [...actual];
  const missing = expected.filter((row) => {
    const at = extra.findIndex((other) => sameValue(row, other));
    return at < 0 || !extra.splice(at, 1);
  });
  return [missing, extra];
}

function describeRows(label, rows) {
  return rows.slice(0, 5).map((row) => `${label} ${JSON.stringify(row)}`);
}

function describeOutcome(outcome) {
  if (!outcome.error) return `rows ${JSON.stringify(outcome.rows.slice(0, 3))}`;
  return outcome.message ? `${outcome.error} (${outcome.message})` : outcome.error;
}

/**
 * How an outcome departs from the expected one, in words, or undefined if they agree.
 * @param {Outcome} expected
 * @param {Outcome} actual
 */
export function differenceBetween(expected, actual, { ordered = false } = {}) {
  if (expected.error || actual.error) {
    if (expected.error && actual.error && sameError(expected.error, actual.error)) return undefined;
    return `expected ${describeOutcome(expected)}\nbut got  ${describeOutcome(actual)}`;
  }
  const lines = [];
  for (let at = 0; at < Math.max(expected.columns.length, actual.columns.length); at++) {
    const [wanted, got] = [expected.columns[at], actual.columns[at]];
    if (sameValue(wanted, got)) continue;
    lines.push(`column ${at + 1}: expected ${JSON.stringify(wanted)} but got ${JSON.stringify(got)}`);
  }
  const [missing, extra] = unmatchedRows(expected.rows, actual.rows, ordered);
  lines.push(...describeRows("expected", missing), ...describeRows("but got ", extra));
  return lines.length > 0 ? lines.join("\n") : undefined;
}
