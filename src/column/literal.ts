import { type Literal, literal } from "../plan/expression.js";
import { FlintsetError } from "../runtime/errors.js";
import { BIGINT, BINARY, BOOLEAN, DOUBLE, INT, LONG, NULL, STRING, TIMESTAMP } from "../schema/data-types.js";

/** A JavaScript value as a literal. A whole number is an INT or a BIGINT when it fits one, as it is in SQL. */
export function literalOf(value: unknown): Literal {
  if (value === null) return literal(null, NULL);
  if (typeof value === "boolean") return literal(value, BOOLEAN);
  if (typeof value === "number") {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return literal(value, DOUBLE);
    return literal(value, (value | 0) === value ? INT : LONG);
  }
  if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) === value) return literal(value, BIGINT);
    throw invalidLiteral(`${value} does not fit in 64 bits`, "Pass it as a string, and cast that to a decimal.");
  }
  if (typeof value === "string") {
    if (!/\p{Surrogate}/u.test(value)) return literal(value, STRING);
    throw invalidLiteral(
      `the string ${JSON.stringify(value)} holds half a surrogate pair`,
      "Repair it with toWellFormed().",
    );
  }
  if (value instanceof Uint8Array) return literal(new Uint8Array(value), BINARY);
  if (value instanceof Date) {
    const year = value.getUTCFullYear();
    if (year >= 1 && year <= 9999) return literal(BigInt(value.getTime()) * 1000n, TIMESTAMP);
    throw invalidLiteral("a Date is invalid, or outside the years 1 to 9999", "Check how it was made.");
  }
  throw invalidLiteral(
    `${value === undefined ? "undefined" : `a value of type ${typeof value}`} cannot be a literal`,
    "Pass a column, null, or a boolean, number, bigint, string, Date, Uint8Array, array, Map or plain object.",
  );
}

function invalidLiteral(problem: string, advice: string): FlintsetError {
  return new FlintsetError("UNSUPPORTED_FEATURE.LITERAL_TYPE", problem, { advice });
}
