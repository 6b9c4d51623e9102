// Casts that SQL can write as a call, such as `int(x)`.
import type { DataType } from "../../runtime/data-type.js";
import * as types from "../../schema/data-types.js";
import { defineScalar, type ScalarDefinition } from "../definition.js";

function castTo(type: DataType): Pick<ScalarDefinition, "expand" | "resultType" | "columnName"> {
  return { expand: ({ cast }, [value]) => cast(value, type), resultType: () => type, columnName: ([value]) => value };
}

/** The same as `CAST(x AS BOOLEAN)`. */
export const asBoolean = defineScalar({
  names: ["boolean"],
  signatures: ["(any) => boolean"],
  ...castTo(types.BOOLEAN),
  examples: [["boolean('yes')", "true"]],
});

/** The same as `CAST(x AS TINYINT)`. */
export const asTinyint = defineScalar({
  names: ["tinyint"],
  signatures: ["(any) => byte"],
  ...castTo(types.BYTE),
  examples: [["tinyint(1.9)", "1"]],
});

/** The same as `CAST(x AS SMALLINT)`. */
export const asSmallint = defineScalar({
  names: ["smallint"],
  signatures: ["(any) => short"],
  ...castTo(types.SHORT),
  examples: [["smallint(1.9)", "1"]],
});

/** The same as `CAST(x AS INT)`. */
export const asInt = defineScalar({
  names: ["int"],
  signatures: ["(any) => int"],
  ...castTo(types.INT),
  examples: [["int('12')", "12"]],
});

/** The same as `CAST(x AS BIGINT)`. */
export const asBigint = defineScalar({
  names: ["bigint"],
  signatures: ["(any) => bigint"],
  ...castTo(types.BIGINT),
  examples: [["bigint('9007199254740993')", "9007199254740993"]],
});

/** The same as `CAST(x AS FLOAT)`. */
export const asFloat = defineScalar({
  names: ["float"],
  signatures: ["(any) => float"],
  ...castTo(types.FLOAT),
  examples: [["float(16777217)", "1.6777216E7"]],
});

/** The same as `CAST(x AS DOUBLE)`. */
export const asDouble = defineScalar({
  names: ["double"],
  signatures: ["(any) => double"],
  ...castTo(types.DOUBLE),
  examples: [["double(1)", "1.0"]],
});

/** The same as `CAST(x AS DECIMAL(10, 0))`. */
export const asDecimal = defineScalar({
  names: ["decimal"],
  signatures: ["(any) => @decimalDefault"],
  ...castTo(types.decimalType(10, 0)),
  examples: [["decimal(2.5)", "3"]],
});

/** The same as `CAST(x AS STRING)`. */
export const asString = defineScalar({
  names: ["string"],
  signatures: ["(any) => string"],
  ...castTo(types.STRING),
  examples: [["string(1e7)", "1.0E7"]],
});

/** The same as `CAST(x AS BINARY)`. */
export const asBinary = defineScalar({
  names: ["binary"],
  signatures: ["(any) => binary"],
  ...castTo(types.BINARY),
  examples: [["binary('abc')", "abc"]],
});

/** The same as `CAST(x AS DATE)`. */
export const asDate = defineScalar({
  names: ["date"],
  signatures: ["(any) => date"],
  ...castTo(types.DATE),
  examples: [["date('2024-2-9')", "2024-02-09"]],
});

/** The same as `CAST(x AS TIMESTAMP)`. */
export const asTimestamp = defineScalar({
  names: ["timestamp"],
  signatures: ["(any) => timestamp"],
  ...castTo(types.TIMESTAMP),
  examples: [["timestamp(0)", "1970-01-01 00:00:00"]],
});
