import { type Literal, literal } from "../../plan/expression.js";
import { resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type IntervalType, type IntervalUnit, parseInterval, unitSize } from "../../runtime/values/intervals.js";
import type { Cursor } from "./cursor.js";
import { readText } from "./literals.js";

/** Largest first. */
const FIELDS: readonly IntervalUnit[] = ["year", "month", "day", "hour", "minute", "second"];

/** A word of an interval: the field of the type that it falls in, and its size in months or microseconds. */
interface Unit {
  readonly field: IntervalUnit;
  readonly size: bigint;
}

const UNITS = new Map<string, Unit>([
  ...FIELDS.map((field) => [field, { field, size: unitSize(field) }] as const),
  ["week", { field: "day", size: 7n * unitSize("day") }],
  ["millisecond", { field: "second", size: 1000n }],
  ["microsecond", { field: "second", size: 1n }],
]);

function unitNamed(word: string): Unit | undefined {
  return UNITS.get(word.toLowerCase().replace(/s$/, ""));
}

/** Whether an amount and its unit, such as `-2 DAYS`, are this far ahead. */
function atPart(cursor: Cursor, distance: number): boolean {
  const amount = distance + (["-", "+"].includes(cursor.peek(distance).key) ? 1 : 0);
  return ["number", "string"].includes(cursor.peek(amount).kind) && !!unitNamed(cursor.peek(amount + 1).key);
}

export function atInterval(cursor: Cursor): boolean {
  return cursor.at("INTERVAL") && (cursor.peek(1).kind === "string" || atPart(cursor, 1));
}

/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1 day 2 hours'` or `INTERVAL '1 02' DAY TO HOUR`. */
export function readInterval(cursor: Cursor): Syntax {
  const start = cursor.next();
  try {
    return resolvedSyntax(atPart(cursor, 0) ? readParts(cursor) : intervalOfText(readText(cursor)));
  } catch (error) {
    if (!(error instanceof FlintsetError) || error.location) throw error;
    throw cursor.error(error.code, error.problem, error.advice, start);
  }
}

type Part = readonly [amount: string, unit: Unit];

function readParts(cursor: Cursor): Literal {
  const parts: Part[] = [];
  while (atPart(cursor, 0)) {
    const negative = cursor.acceptOneOf("-", "+") === "-";
    const amount = cursor.next();
    const word = cursor.next().key;
    if (parts.length === 0 && cursor.accept("TO")) {
      if (amount.kind === "string") return intervalOfFields(amount.text, negative, word, cursor.name());
      throw new FlintsetError("INVALID_INTERVAL_FORMAT", "the value before a range of units must be a string");
    }
    const text = amount.text.trim();
    parts.push([!negative ? text : text.startsWith("-") ? text.slice(1) : `-${text}`, unitNamed(word)!]);
  }
  return sumOfParts(parts);
}

function intervalOfText(text: string): Literal {
  const words = text.trim().replace(/^interval\s+/i, "");
  const part = /([+-]?\s*(?:\d+(?:\.\d*)?|\.\d+))\s+([a-z]+)(?:\s+|$)/giy;
  const matches = [...words.matchAll(part)];
  if (words === "" || matches.map(([all]) => all).join("") !== words || !matches.every((m) => unitNamed(m[2]))) {
    throw new FlintsetError("INVALID_TYPED_LITERAL", `${JSON.stringify(text)} is not an interval`, {
      advice: "Write it as in INTERVAL '1 day 2 hours'.",
    });
  }
  return sumOfParts(matches.map(([, amount, word]) => [amount, unitNamed(word)!]));
}

function intervalType(from: IntervalUnit, to: IntervalUnit): IntervalType | undefined {
  const inMonths = (unit: IntervalUnit): unit is "year" | "month" => unit === "year" || unit === "month";
  if (inMonths(from)) return inMonths(to) ? { kind: "year_month_interval", from, to } : undefined;
  return inMonths(to) ? undefined : { kind: "day_time_interval", from, to };
}

function intervalOfFields(text: string, negative: boolean, fromWord: string, toWord: string): Literal {
  const [from, to] = [fromWord, toWord].map((word) => FIELDS.findIndex((field) => field === word.toLowerCase()));
  const type = from >= 0 && from < to ? intervalType(FIELDS[from], FIELDS[to]) : undefined;
  if (!type) {
    throw new FlintsetError(
      "INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION",
      `no interval runs from ${fromWord} to ${toWord}`,
      {
        advice: "Use YEAR TO MONTH, or two of DAY, HOUR, MINUTE and SECOND, the larger first.",
      },
    );
  }
  const bytes = new TextEncoder().encode(text);
  const value = parseInterval(bytes, 0, bytes.length, type);
  if (value !== undefined) return intervalLiteral(negative ? -BigInt(value) : BigInt(value), type);
  const reason =
    type.kind === "year_month_interval" ? "UNMATCHED_FORMAT_STRING" : "UNMATCHED_FORMAT_STRING_WITH_NOTICE";
  throw new FlintsetError(
    `INVALID_INTERVAL_FORMAT.${reason}`,
    `${JSON.stringify(text)} is not ${fromWord} TO ${toWord}`,
    {
      advice: "Write it as in '1-11' YEAR TO MONTH, or '1 23:59:59' DAY TO SECOND.",
    },
  );
}

function sumOfParts(parts: readonly Part[]): Literal {
  const fields = FIELDS.filter((field) => parts.some(([, unit]) => unit.field === field));
  const type = intervalType(fields[0], fields[fields.length - 1]);
  const sum = parts.reduce((total, part) => total + sizeOfPart(part), 0n);
  if (type) return intervalLiteral(sum, type);
  throw new FlintsetError("INVALID_INTERVAL_FORMAT", "an interval mixes years or months with smaller units", {
    advice: "Write two intervals, and add them one after the other.",
  });
}

function sizeOfPart([amount, unit]: Part): bigint {
  const refuse = (reason: string, problem: string): FlintsetError =>
    new FlintsetError(`INVALID_INTERVAL_FORMAT.${reason}`, `the amount ${JSON.stringify(amount)} ${problem}`);
  const match = /^([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(amount);
  if (!match) throw refuse("INVALID_VALUE", "is not a number");
  const [, sign, whole, fraction = ""] = match;
  if (fraction.length > 9) throw refuse("INVALID_PRECISION", "is finer than a nanosecond");
  if (/[1-9]/.test(fraction) && unit !== UNITS.get("second")) {
    throw refuse("INVALID_FRACTION", "has a fraction, which only seconds may");
  }
  const size = BigInt(whole) * unit.size + BigInt(fraction.padEnd(6, "0").slice(0, 6));
  return sign === "-" ? -size : size;
}

function intervalLiteral(value: bigint, type: IntervalType): Literal {
  const inMonths = type.kind === "year_month_interval";
  if (BigInt.asIntN(inMonths ? 32 : 64, value) === value) return literal(inMonths ? Number(value) : value, type);
  throw new FlintsetError("INVALID_INTERVAL_FORMAT.ARITHMETIC_EXCEPTION", "the interval is too long to hold");
}
