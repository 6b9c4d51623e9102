import { ByteBuffer } from "../columns/bytes.js";
import type { ColumnBuilder } from "../columns/column-builder.js";
import { encodeKey } from "../columns/compare.js";
import { type ArrayType, elementOf, type Field, type MapType, type Typed } from "../data-type.js";
import { FlintsetError } from "../errors.js";
import { Interner } from "../operators/interner.js";
import { type Appender, orNull, reporting } from "./from-basic.js";
import { scalarAppender } from "./from-scalars.js";
import { describeValue, Misfit, within, wrongValue } from "./misfit.js";

/**
 * Appends a JavaScript value to a builder of its type, having checked all of it. The error for one that does not fit has
 * no location, and the builder is then fit only to be cleared.
 */
export function rowValueAppender(typed: Typed, column?: string): Appender {
  return reporting(appenderOf(typed), column);
}

/** Appends the named properties of a row, one to each builder, as `rowValueAppender` does. */
export function rowAppender(fields: readonly Field[]): (builders: readonly ColumnBuilder[], row: unknown) => void {
  const append = fieldsAppender(fields);
  return (builders, row) => {
    if (!isRecord(row)) {
      throw new FlintsetError("INVALID_EXTERNAL_TYPE", `a row is ${describeValue(row)}, which is not an object`, {
        advice: "Give each row as an object with a property for each column.",
      });
    }
    try {
      append(builders, row);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      error.path = error.path.slice(".".length);
      throw error.toError("");
    }
  };
}

/** Whether a value can stand for a row or a struct. Instances of a user's classes can. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return !(
    value instanceof Date ||
    value instanceof Map ||
    value instanceof Set ||
    value instanceof Promise ||
    ArrayBuffer.isView(value)
  );
}

function appenderOf({ type, nullable }: Typed): Appender {
  let append: Appender;
  if (type.kind === "array") append = arrayAppender(type);
  else if (type.kind === "map") append = mapAppender(type);
  else if (type.kind === "struct") append = structAppender(type.fields);
  else append = scalarAppender(type);
  return orNull(append, nullable);
}

function fieldsAppender(
  fields: readonly Field[],
): (builders: readonly ColumnBuilder[], record: Record<string, unknown>) => void {
  const appenders = fields.map(appenderOf);
  const names = fields.map((field) => field.name);
  // Every object inherits `constructor` and its kin, so those count only as own properties.
  const mustBeOwn = names.map((name) => name in Object.prototype);
  return (builders, record) => {
    let index = 0;
    try {
      for (; index < names.length; index++) {
        const name = names[index];
        appenders[index](builders[index], mustBeOwn[index] && !Object.hasOwn(record, name) ? undefined : record[name]);
      }
    } catch (error) {
      throw within(`.${names[index]}`, error);
    }
  };
}

function structAppender(fields: readonly Field[]): Appender {
  const append = fieldsAppender(fields);
  return (builder, value) => {
    if (!isRecord(value)) throw wrongValue(value, "an object");
    builder.addRow();
    append(builder.children, value);
  };
}

function arrayAppender(type: ArrayType): Appender {
  const append = appenderOf(elementOf(type));
  return (builder, value) => {
    if (!Array.isArray(value)) throw wrongValue(value, "an array");
    let index = 0;
    try {
      for (; index < value.length; index++) append(builder.children[0], value[index]);
    } catch (error) {
      throw within(`[${index}]`, error);
    }
    builder.closeList();
  };
}

/** Keys of these kinds that differ in a Map differ as SQL values too. */
const DISTINCT_IN_A_MAP = ["boolean", "byte", "short", "int", "long", "double", "string"];

function mapAppender(type: MapType): Appender {
  const appendKey = appenderOf({ type: type.key, nullable: false });
  const appendValue = appenderOf({ type: type.value, nullable: type.valueContainsNull });
  const mayRepeat = !DISTINCT_IN_A_MAP.includes(type.key.kind);
  const encoded = new ByteBuffer();
  return (builder, map) => {
    if (!(map instanceof Map))
      throw wrongValue(map, "a Map", "Make one of an object with new Map(Object.entries(...)).");
    const entries = builder.children[0];
    const [keys, values] = entries.children;
    const seen = mayRepeat && map.size > 1 ? new Interner() : undefined;
    for (const [key, value] of map) {
      const row = entries.addRow();
      try {
        appendKey(keys, key);
        if (seen) {
          encodeKey(encoded.clear(), type.key, keys, row, row + 1);
          if (seen.size > seen.intern(encoded.bytes, 0, encoded.length)) {
            throw new Misfit("DUPLICATED_MAP_KEY", `is ${describeValue(key)}, which equals an earlier key`);
          }
        }
      } catch (error) {
        throw within(".<key>", error);
      }
      try {
        appendValue(values, value);
      } catch (error) {
        throw within(`[${describeValue(key)}]`, error);
      }
    }
    builder.closeList();
  };
}
