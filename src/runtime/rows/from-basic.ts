import type { BasicType } from "../basic-types.js";
import type { ColumnBuilder } from "../columns/column-builder.js";
import type { StringType, Typed } from "../data-type.js";
import { describeValue, Misfit, missingValue, wrongValue } from "./misfit.js";

export type Appender = (builder: ColumnBuilder, value: unknown) => void;

const LONE_SURROGATE = /\p{Surrogate}/u;

/** What `rowValueAppender` is for a basic type. */
export function basicValueAppender({ type, nullable }: Typed, column?: string): Appender {
  return reporting(orNull(basicAppender(type as BasicType), nullable), column);
}

/** Turns a Misfit into the error that a user sees. */
export function reporting(append: Appender, column?: string): Appender {
  return (builder, value) => {
    try {
      append(builder, value);
    } catch (error) {
      throw error instanceof Misfit ? error.toError(column) : error;
    }
  };
}

export function orNull(append: Appender, nullable: boolean): Appender {
  return (builder, value) => {
    if (value !== null && value !== undefined) append(builder, value);
    else if (nullable) builder.appendNull();
    else throw missingValue(value);
  };
}

/** Appends a value that is not null, or throws a Misfit. */
export function basicAppender(type: BasicType): Appender {
  switch (type.kind) {
    case "boolean":
      return (builder, value) => {
        if (typeof value !== "boolean") throw wrongValue(value, "a boolean");
        builder.appendNumber(+value);
      };
    case "byte":
      return integerAppender("a Byte", 2 ** 7);
    case "short":
      return integerAppender("a Short", 2 ** 15);
    case "int":
      return integerAppender("an Int", 2 ** 31);
    case "long":
      return appendLong;
    case "bigint":
      return appendBigInt;
    case "float":
      return appendFloat;
    case "double":
      return appendDouble;
    case "string":
      return stringAppender(type);
  }
}

function integerAppender(name: string, limit: number): Appender {
  return (builder, value) => {
    if (typeof value !== "number" || (value | 0) !== value || value < -limit || value >= limit) {
      throw wrongValue(value, name, `That is a whole number from ${-limit} to ${limit - 1}.`);
    }
    const row = builder.addRow();
    builder.values[row] = value;
  };
}

function appendLong(builder: ColumnBuilder, value: unknown): void {
  if (!Number.isSafeInteger(value)) {
    throw wrongValue(value, "a Long", "That is a whole number below 2^53 in size. For all 64 bits, declare a bigint.");
  }
  // Adding zero makes -0 into 0.
  appendDouble(builder, (value as number) + 0);
}

function appendBigInt(builder: ColumnBuilder, value: unknown): void {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) builder.appendBigInt(value);
  else if (Number.isSafeInteger(value)) builder.appendBigInt(BigInt(value as number));
  else throw wrongValue(value, "a bigint of 64 bits or a safe integer");
}

function appendFloat(builder: ColumnBuilder, value: unknown): void {
  if (typeof value !== "number" || Number.isFinite(value) !== Number.isFinite(Math.fround(value))) {
    throw wrongValue(value, "a number in the range of a Float");
  }
  builder.appendNumber(value);
}

function appendDouble(builder: ColumnBuilder, value: unknown): void {
  if (typeof value !== "number") throw wrongValue(value, "a number");
  const row = builder.addRow();
  builder.values[row] = value;
}

function stringAppender({ values }: StringType): Appender {
  const allowed = values && new Set<unknown>(values);
  return (builder, value) => {
    if (allowed && !allowed.has(value)) throw wrongValue(value, `one of ${values.map(describeValue).join(", ")}`);
    if (typeof value !== "string") throw wrongValue(value, "a string");
    builder.appendText(value);
    const isAscii = builder.offsets[builder.length] - builder.offsets[builder.length - 1] === value.length;
    if (!isAscii && LONE_SURROGATE.test(value)) {
      throw wrongValue(value, "well-formed text", "It holds half a surrogate pair. Repair it with toWellFormed().");
    }
  };
}
