import { ByteBuffer } from "../../runtime/columns/bytes.js";
import type { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { type DataType, type Field, isNested, type Typed, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type Appender, jsonReader } from "../../runtime/json/reader.js";
import { jsonKey, jsonScalar } from "../../runtime/json/scalars.js";
import { NULL_START, skipSpace, skipValue } from "../../runtime/json/scanner.js";
import { timeZoneOf } from "../../runtime/values/zones.js";
import { MALFORMED } from "../text/faults.js";
import { describeMisfit, excerpt } from "../text/misfit.js";
import { valueAppender } from "../text/values.js";
import { type Cell } from "./dialect.js";

export interface CellContext {
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  /** What errors call the table. */
  readonly location: string;
}

/** Returns false, having appended nothing, if the value does not fit. */
type CellAppender = (builder: ColumnBuilder, cell: NonNullable<Cell>) => boolean;

/** Appends a driver's values to a column, and throws at one that does not fit it exactly. */
export function cellReader(field: Field, context: CellContext): (builder: ColumnBuilder, cell: Cell) => void {
  const append = isNested(field.type) ? jsonAppender(field, context) : scalarAppender(field.type, context.timeZone);
  return (builder, cell) => {
    if (cell === null && field.nullable) return builder.appendNull();
    if (cell !== null && append(builder, cell)) return;
    const text = cell === null ? null : spell(cell, new ByteBuffer());
    throw misfit(field, field.name, text && text.bytes.subarray(0, text.length), context);
  };
}

export function scalarAppender(type: DataType, timeZone: string): CellAppender {
  if (type.kind === "binary") {
    return fromText((builder, bytes, start, end) => (builder.appendBytes(bytes, start, end), true));
  }
  const slowly = fromText(valueAppender(type, { timeZone }));
  if (type.kind === "string" && type.values === undefined) {
    return (builder, cell) => (typeof cell === "string" ? (builder.appendText(cell), true) : slowly(builder, cell));
  }
  const fits = NUMBER_TESTS[type.kind];
  if (fits === undefined) return slowly;
  return (builder, cell) => {
    const value = typeof cell === "bigint" ? Number(cell) : cell;
    return typeof value === "number" && fits(value) ? (builder.appendNumber(value), true) : slowly(builder, cell);
  };
}

const NUMBER_TESTS: Partial<Record<DataType["kind"], (value: number) => boolean>> = {
  double: () => true,
  float: (value) => Object.is(Math.fround(value), value),
  long: (value) => Number.isSafeInteger(value) && !Object.is(value, -0),
  int: (value) => (value | 0) === value,
};

function spell(cell: NonNullable<Cell>, buffer: ByteBuffer): ByteBuffer {
  buffer.clear();
  if (cell instanceof Uint8Array) buffer.append(cell, 0, cell.length);
  // String() would put zeros in place of a large double's last digits.
  else buffer.appendText(String(Number.isInteger(cell) && Math.abs(cell as number) < 1e21 ? BigInt(cell) : cell));
  return buffer;
}

function fromText(append: Appender): CellAppender {
  const buffer = new ByteBuffer();
  return (builder, cell) => append(builder, spell(cell, buffer).bytes, 0, buffer.length);
}

function jsonAppender(field: Field, context: CellContext): CellAppender {
  const { timeZone, caseSensitive } = context;
  const zone = timeZoneOf(timeZone);
  const read = jsonReader(
    field,
    {
      caseSensitive,
      key: (type) => jsonKey(type, zone, valueAppender(type, { timeZone })),
      scalar: (type) => jsonScalar(type, zone, valueAppender(type, { timeZone })),
      misfit(typed, path, bytes, start, end) {
        throw misfit(
          typed,
          path,
          start === end || bytes[start] === NULL_START ? null : bytes.subarray(start, end),
          context,
        );
      },
    },
    field.name,
  );
  return fromText((builder, bytes, start, end) => {
    const at = skipSpace(bytes, start, end);
    const stop = skipValue(bytes, at, end);
    if (stop < 0 || skipSpace(bytes, stop, end) !== end) return false;
    read(builder, bytes, at, end);
    return true;
  });
}

function misfit(typed: Typed, path: string, value: Uint8Array | null, context: CellContext): FlintsetError {
  const location = `${context.location}, column '${path}'`;
  if (value === null) {
    const { code, problem, advice } = describeMisfit(typed, null);
    return new FlintsetError(code, problem, { location, advice });
  }
  return new FlintsetError(MALFORMED, `the value '${excerpt(value)}' does not fit the type ${typeName(typed.type)}`, {
    location,
    advice:
      "Nothing is rounded on reading. Declare a type that holds it, as `flintset infer` does, or cast it in a query.",
  });
}
