import { isBasic } from "../basic-types.js";
import { readDatum } from "../columns/datum.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import { type DataType, elementOf, type StructType } from "../data-type.js";
import { fail } from "../errors.js";
import { formatDate } from "../values/dates.js";
import { formatDecimal } from "../values/decimals.js";
import { intervalToIso } from "../values/intervals.js";
import { formatTimestamp } from "../values/timestamps.js";
import { basicValues, withNulls } from "./to-basic.js";

const LATEST_DATE = 8.64e15;

type Reader = (vector: Vector, row: number) => unknown;

/** Reads one value as a user sees it in a row. The result shares no memory with the vector. */
export function rowValueReader(type: DataType): Reader {
  const read = presentReader(type);
  return (vector, row) => (isNullAt(vector, row) ? null : read(vector, row));
}

function presentReader(type: DataType): Reader {
  switch (type.kind) {
    case "null":
    case "string":
    case "binary":
      return (vector, row) => readDatum(vector, row, type);
    case "boolean":
      return (vector, row) => vector.values[row] !== 0;
    case "decimal":
      return (vector, row) => formatDecimal(readDatum(vector, row, type) as bigint, type.scale);
    case "date":
      return (vector, row) => formatDate(vector.values[row] as number);
    case "timestamp":
      return (vector, row) => {
        const micros = vector.values[row] as bigint;
        const time = Number((micros < 0n ? micros - 999n : micros) / 1000n);
        if (Math.abs(time) <= LATEST_DATE) return new Date(time);
        return fail("DATETIME_OVERFLOW", "a timestamp is too far from 1970 for a Date", "Cast it to a string.");
      };
    case "timestamp_ntz":
      return (vector, row) => formatTimestamp(vector.values[row] as bigint, undefined).replace(" ", "T");
    case "year_month_interval":
    case "day_time_interval":
      return (vector, row) => intervalToIso(vector.values[row], type);
    case "array":
    case "map": {
      const entry = type.kind === "map" ? entryReader(type.key, type.value) : rowValueReader(type.element);
      return ({ offsets, children }, row) => {
        const items = [];
        for (let at = offsets[row]; at < offsets[row + 1]; at++) items.push(entry(children[0], at));
        return type.kind === "map" ? new Map(items as [unknown, unknown][]) : items;
      };
    }
    case "struct": {
      const blank = blankOf(type);
      const readers = type.fields.map((field) => rowValueReader(field.type));
      return ({ children }, row) => {
        const record = { ...blank };
        for (let at = 0; at < readers.length; at++) record[type.fields[at].name] = readers[at](children[at], row);
        return record;
      };
    }
    default:
      return (vector, row) => vector.values[row];
  }
}

function entryReader(keyType: DataType, valueType: DataType): Reader {
  const [key, value] = [rowValueReader(keyType), rowValueReader(valueType)];
  return ({ children }, row) => [key(children[0], row), value(children[1], row)];
}

/** Copies of this share one shape and own every key, so that assigning to `__proto__` stores data. */
function blankOf({ fields }: StructType): Record<string, unknown> {
  return Object.fromEntries(fields.map((field) => [field.name, null]));
}

/** Every value of a vector as a user sees it in a row. */
export function columnValues(vector: Vector, type: DataType): unknown[] {
  return valuesIn(vector, type, 0, vector.length);
}

function valuesIn(vector: Vector, type: DataType, start: number, end: number): unknown[] {
  if (isBasic(type)) return basicValues(vector, type, start, end);
  const values = new Array<unknown>(end - start);
  if (start === end) return values;
  switch (type.kind) {
    case "date": {
      const texts = new Map<number, string>();
      for (let row = start; row < end; row++) {
        const days = vector.values[row] as number;
        let text = texts.get(days);
        if (text === undefined) texts.set(days, (text = formatDate(days)));
        values[row - start] = text;
      }
      break;
    }
    case "array": {
      const { offsets, children } = vector;
      const first = offsets[start];
      const elements = valuesIn(children[0], elementOf(type).type, first, offsets[end]);
      for (let row = start; row < end; row++) {
        values[row - start] = elements.slice(offsets[row] - first, offsets[row + 1] - first);
      }
      break;
    }
    case "map": {
      const { offsets, children } = vector;
      const first = offsets[start];
      const [keys, items] = [type.key, type.value].map((part, at) =>
        valuesIn(children[0].children[at], part, first, offsets[end]),
      );
      for (let row = start; row < end; row++) {
        const map = new Map<unknown, unknown>();
        for (let at = offsets[row] - first; at < offsets[row + 1] - first; at++) map.set(keys[at], items[at]);
        values[row - start] = map;
      }
      break;
    }
    case "struct": {
      const blank = blankOf(type);
      for (let at = 0; at < values.length; at++) values[at] = { ...blank };
      type.fields.forEach((field, index) => {
        const members = valuesIn(vector.children[index], field.type, start, end);
        for (let at = 0; at < values.length; at++) (values[at] as typeof blank)[field.name] = members[at];
      });
      break;
    }
    default: {
      const read = rowValueReader(type);
      for (let row = start; row < end; row++) values[row - start] = read(vector, row);
      return values;
    }
  }
  return withNulls(values, vector, start);
}
