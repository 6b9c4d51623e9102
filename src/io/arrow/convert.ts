import { decodeText } from "../../runtime/columns/bytes.js";
import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { isNullAt, layoutOf, makeVector, type Vector } from "../../runtime/columns/vector.js";
import {
  type ArrayType,
  type DataType,
  elementOf,
  type Field,
  type MapType,
  type Typed,
  typeName,
} from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { Interner } from "../../runtime/operators/interner.js";
import { describeValue } from "../../runtime/rows/misfit.js";
import type { ScanRequest } from "../../runtime/source.js";
import { indexOfName } from "../names.js";
import { damaged, evenOffsets, isSet, offsetsIn, sliceBits, validityIn } from "./buffers.js";
import { bytesIn, checkUtf8 } from "./bytes.js";
import { type ArrowData, type ArrowField, type ArrowType, TypeId } from "./model.js";
import { numberConverter, numbersIn, type ValuesConverter } from "./numbers.js";
import { timeConverter } from "./times.js";
import { scalarTypeOf } from "./types.js";

export interface Settings extends Pick<ScanRequest, "timeZone" | "caseSensitive"> {
  /** What errors call the data, if it was not Arrow to begin with. */
  readonly format?: string;
  readonly allowMissingColumns?: boolean;
}

/** Says where a row of the range is, for an error; or undefined if it is inside a null, where anything may lie. */
export type Locator = (row: number) => string | undefined;

/** Turns rows `start` up to `end` of a column into a vector whose offsets start at zero. */
export type Converter = (data: ArrowData, start: number, end: number, where: Locator) => Vector;

/** Where a field is among the stored ones, or -1 if it is missing and may be. */
export function indexOfField(
  stored: readonly ArrowField[],
  { name, nullable }: Field,
  path: string,
  settings: Settings,
): number {
  const { caseSensitive, format = "Arrow", allowMissingColumns } = settings;
  const names = stored.map((field) => field.name);
  return indexOfName(names, name, caseSensitive, {
    holder: `the ${format} data`,
    path,
    mayLack: nullable && allowMissingColumns,
  });
}

/** Reads a column as its declared type, or throws now if no value of its Arrow type could be one. */
export function columnConverter(from: ArrowType, to: Field, settings: Settings): Converter {
  return converterFor(from, to, to.name, settings, true);
}

function converterFor(from: ArrowType, to: Typed, path: string, settings: Settings, isTop = false): Converter {
  const convert =
    from.typeId === TypeId.dictionary
      ? dictionaryConverter(from, to.type, path, settings, isTop && layoutOf(to.type) === "bytes")
      : plainConverter(from, to.type, path, settings);
  const checkUnion = to.type.kind === "string" && to.type.values ? unionChecker(to.type.values, path) : undefined;
  return (data, start, end, where) => {
    const vector = convert(data, start, end, where);
    checkUnion?.(vector, where);
    if (to.nullable || vector.validity === null) return vector;
    for (let row = 0; row < vector.length; row++) {
      const location = isNullAt(vector, row) ? where(row) : undefined;
      if (location === undefined) continue;
      const problem = `column '${path}' is null, but it is not nullable`;
      throw new FlintsetError("NOT_NULL_ASSERT_VIOLATION", problem, { location, advice: "Declare it nullable." });
    }
    return isTop ? makeVector(vector.length, { ...vector, validity: null }) : vector;
  };
}

function refuseAt(location: string | undefined, path: string, value: string, wanted: string, advice?: string): void {
  if (location === undefined) return;
  throw new FlintsetError("INVALID_EXTERNAL_TYPE", `column '${path}' is ${value}, which is not ${wanted}`, {
    location,
    advice,
  });
}

function unionChecker(values: readonly string[], path: string): (vector: Vector, where: Locator) => void {
  const allowed = Interner.of(values);
  return (vector, where) => {
    const { offsets, codes } = vector;
    const bytes = vector.values as Uint8Array;
    const isKnown = new Uint8Array(offsets.length);
    for (let row = 0; row < vector.length; row++) {
      const entry = codes === null ? row : codes[row];
      if (isKnown[entry] === 1 || isNullAt(vector, row)) continue;
      if (allowed.find(bytes, offsets[entry], offsets[entry + 1]) >= 0) isKnown[entry] = 1;
      else {
        const value = describeValue(decodeText(bytes, offsets[entry], offsets[entry + 1]));
        refuseAt(where(row), path, value, `one of ${values.map(describeValue).join(", ")}`);
      }
    }
  };
}

function unlessNull(validity: Uint8Array | null, where: Locator): Locator {
  return (row) => (isSet(validity, row) ? where(row) : undefined);
}

function plainConverter(from: ArrowType, to: DataType, path: string, settings: Settings): Converter {
  const { typeId } = from;
  if (typeId === TypeId.null) return (_, start, end) => nulls(to, end - start);
  if (to.kind === "struct" && typeId === TypeId.struct) {
    const indices = to.fields.map((field) => indexOfField(from.children, field, `${path}.${field.name}`, settings));
    return structConverter(from, to.fields, indices, path, settings);
  }
  const isList = typeId === TypeId.list || typeId === TypeId.largeList || typeId === TypeId.fixedSizeList;
  if ((to.kind === "array" && isList) || (to.kind === "map" && typeId === TypeId.map))
    return listConverter(from, to, path, settings);
  const stored = scalarTypeOf(from)?.kind;
  if (layoutOf(to) === "bytes" && (stored === to.kind || stored === "string")) {
    return (data, start, end, where) => {
      const vector = bytesIn(data, start, end, validityIn(data, start, end));
      if (to.kind === "string") checkUtf8(vector, path, unlessNull(vector.validity, where));
      return vector;
    };
  }
  const convert =
    to.kind === "boolean" && stored === "boolean"
      ? booleans
      : (numberConverter(from, to) ?? timeConverter(from, to, settings.timeZone));
  if (convert === undefined) {
    throw new FlintsetError(
      "CANNOT_UP_CAST_DATATYPE",
      `column '${path}' is declared as ${typeName(to)}, but its ${settings.format ?? "Arrow"} type is ${from}`,
      {
        advice: "Declare it as it is stored, and cast it in the query.",
      },
    );
  }
  const wanted = `exactly ${to.kind === "long" ? "a Long" : `a value of type ${typeName(to)}`}`;
  return (data, start, end, where) => {
    const validity = validityIn(data, start, end);
    const whereLive = unlessNull(validity, where);
    const values = convert(data, start, end, (row, value, advice) =>
      refuseAt(whereLive(row), path, value, wanted, advice),
    );
    return makeVector(end - start, { validity, values });
  };
}

export function missingConverter({ type }: Typed): Converter {
  return (_, start, end) => nulls(type, end - start);
}

function nulls(type: DataType, count: number): Vector {
  const builder = new ColumnBuilder(type, count);
  while (builder.length < count) builder.appendNull();
  return builder.view();
}

const booleans: ValuesConverter = (data, start, end) => {
  const bits = sliceBits(data.values, data.offset + start, data.offset + end);
  const values = new Uint8Array(end - start);
  for (let row = 0; row < values.length; row++) values[row] = (bits[row >> 3] >> (row & 7)) & 1;
  return values;
};

function structConverter(
  from: ArrowType,
  fields: readonly Field[],
  indices: readonly number[],
  path: string,
  settings: Settings,
): Converter {
  const converters = fields.map((field, at) =>
    indices[at] < 0
      ? missingConverter(field)
      : converterFor(from.children[indices[at]].type, field, `${path}.${field.name}`, settings),
  );
  return (data, start, end, where) => {
    const validity = validityIn(data, start, end);
    const children = converters.map((convert, at) =>
      convert(data.children[indices[at]], start, end, unlessNull(validity, where)),
    );
    return makeVector(end - start, { validity, children });
  };
}

function listConverter(from: ArrowType, to: ArrayType | MapType, path: string, settings: Settings): Converter {
  const element = elementOf(to);
  const stored = from.children[0].type;
  // Writers disagree on what a map's keys and values are called, so those go by position.
  const convert =
    to.kind === "map" && element.type.kind === "struct"
      ? structConverter(stored, element.type.fields, [0, 1], path, settings)
      : converterFor(stored, element, `${path}[]`, settings);
  return (data, start, end, where) => {
    const validity = validityIn(data, start, end);
    const { offsets, first } =
      from.typeId === TypeId.fixedSizeList
        ? { offsets: evenOffsets(end - start, from.listSize), first: start * from.listSize }
        : offsetsIn(data, start, end);
    const last = first + offsets[end - start];
    if (first < 0 || last > data.children[0].length) throw damaged("an Arrow list points outside its elements");
    const whereLive = unlessNull(validity, where);
    const elements = convert(data.children[0], first, last, (at) => whereLive(listHolding(offsets, at)));
    return makeVector(end - start, { validity, offsets, children: [elements] });
  };
}

function listHolding(offsets: Int32Array, element: number): number {
  let [low, high] = [0, offsets.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (offsets[middle] <= element) low = middle;
    else high = middle;
  }
  return low;
}

function dictionaryConverter(
  from: ArrowType,
  to: DataType,
  path: string,
  settings: Settings,
  keepsCodes: boolean,
): Converter {
  const convertEntries = plainConverter(from.dictionary, to, path, settings);
  let known: { chunks: readonly ArrowData[]; entries: Vector } | undefined;
  const entriesOf = (chunks: readonly ArrowData[]): Vector => {
    if (known?.chunks !== chunks) {
      const parts = chunks.map((chunk) =>
        convertEntries(chunk, 0, chunk.length, (row) => `entry ${row} of its dictionary`),
      );
      known = { chunks, entries: parts.length === 1 ? parts[0] : joined(to, parts) };
    }
    return known.entries;
  };
  return (data, start, end) => {
    const entries = entriesOf(data.dictionary?.data ?? []);
    let validity = validityIn(data, start, end);
    const codes = new Int32Array(numbersIn(from.indices, data.values, start, end));
    for (let row = 0; row < codes.length; row++) {
      if (!isSet(validity, row)) codes[row] = 0;
      else if (codes[row] >>> 0 >= entries.length) throw damaged("an Arrow dictionary lacks an entry");
    }
    if (keepsCodes && entries.length > 0) {
      if (entries.validity !== null) validity = withoutNullEntries(validity, codes, entries);
      return makeVector(end - start, { ...entries, validity, codes });
    }
    const builder = new ColumnBuilder(to, codes.length);
    codes.forEach((code, row) => (isSet(validity, row) ? builder.appendFrom(entries, code) : builder.appendNull()));
    return builder.view();
  };
}

function joined(type: DataType, parts: readonly Vector[]): Vector {
  const builder = new ColumnBuilder(type);
  for (const part of parts) for (let row = 0; row < part.length; row++) builder.appendFrom(part, row);
  return builder.view();
}

function withoutNullEntries(validity: Uint8Array | null, codes: Int32Array, entries: Vector): Uint8Array {
  const bits = new Uint8Array((codes.length + 7) >> 3);
  for (let row = 0; row < codes.length; row++) {
    if (isSet(validity, row) && !isNullAt(entries, codes[row])) bits[row >> 3] |= 1 << (row & 7);
  }
  return bits;
}
