import { vectorOf } from "../../runtime/columns/datum.js";
import { TypeId } from "../arrow/model.js";
import { commonBranch } from "./arrow-types.js";
import type { Column } from "./column.js";
import { damaged } from "./errors.js";
import type { Input } from "./input.js";
import type { AvroType } from "./schema.js";

/** Reads one value. */
export type Decoder = (input: Input) => void;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Appends values of a type to a column that was made for it. */
export function decoderOf(type: AvroType, column: Column): Decoder {
  switch (type.kind) {
    case "null":
      return () => column.addNull();
    case "boolean":
      return (input) => {
        const byte = input.bytes[input.take(1)];
        if (byte > 1) throw damaged("a boolean is neither 0 nor 1");
        column.addWord(byte);
      };
    case "int":
    case "long":
      return column.width === 1
        ? (input) => column.addWord(input.int())
        : (input) => column.addPair(input.long(), input.high);
    case "float":
      if (column.width === 1) return (input) => column.addWord(input.view.getInt32(input.take(4), true));
      return (input) => {
        double[0] = input.view.getFloat32(input.take(4), true);
        column.addPair(halves[0], halves[1]);
      };
    case "double":
      return (input) => {
        const at = input.take(8);
        column.addPair(input.view.getInt32(at, true), input.view.getInt32(at + 4, true));
      };
    case "string":
    case "bytes":
    case "fixed":
      return bytesDecoder(column, type.kind === "fixed" ? type.size : undefined);
    case "enum": {
      const { length, values, offsets } = vectorOf({ kind: "string" }, type.symbols);
      const entries = {
        type: column.type.dictionary,
        length,
        offset: 0,
        nullCount: 0,
        values,
        valueOffsets: offsets,
        children: [],
      };
      column.dictionary = { data: [entries] };
      return (input) => column.addWord(input.choice(length));
    }
    case "array":
    case "map": {
      const [items] = column.children;
      const readItem =
        type.kind === "array"
          ? decoderOf(type.item, items)
          : structDecoder(items, [bytesDecoder(items.children[0]), decoderOf(type.item, items.children[1])]);
      const readItems = repeated(readItem, type.item.nodes);
      return (input) => {
        readItems(input);
        column.addEnd(items.length);
      };
    }
    case "record":
      return structDecoder(
        column,
        type.fields.map((field, at) => decoderOf(field.type, column.children[at])),
      );
    case "union":
      return choosing(branchDecoders(type.branches, column));
  }
}

/** Passes over values of a type. */
export function skipperOf(type: AvroType): Decoder {
  switch (type.kind) {
    case "int":
    case "long":
    case "enum":
      return (input) => input.long();
    case "string":
    case "bytes":
      return skipBytes;
    case "array":
      return repeated(skipperOf(type.item), type.item.nodes);
    case "map":
      return repeated(inTurn([skipBytes, skipperOf(type.item)]), type.item.nodes);
    case "record":
      return inTurn(type.fields.map((field) => skipperOf(field.type)));
    case "union":
      return choosing(type.branches.map(skipperOf));
    default: {
      const size = type.kind === "fixed" ? type.size : { null: 0, boolean: 1, float: 4, double: 8 }[type.kind];
      return (input) => input.take(size);
    }
  }
}

export function inTurn(decoders: readonly Decoder[]): Decoder {
  return (input) => {
    for (let at = 0; at < decoders.length; at++) decoders[at](input);
  };
}

const skipBytes: Decoder = (input) => input.take(input.int());

function repeated(readItem: Decoder, valuesEach: number): Decoder {
  return (input) => {
    for (let count; (count = input.run(valuesEach)) > 0;) while (count-- > 0) readItem(input);
  };
}

function choosing(branches: readonly Decoder[]): Decoder {
  return (input) => branches[input.choice(branches.length)](input);
}

function structDecoder(column: Column, members: readonly Decoder[]): Decoder {
  return inTurn([() => column.add(), ...members]);
}

function branchDecoders(branches: readonly AvroType[], column: Column): Decoder[] {
  const present = branches.filter(({ kind }) => kind !== "null");
  const isStruct = commonBranch(present) === undefined;
  let members = 0;
  return branches.map((branch): Decoder => {
    if (branch.kind === "null" || !isStruct) return decoderOf(branch, column);
    const own = column.children[members++];
    const read = decoderOf(branch, own);
    return (input) => {
      column.add();
      for (const member of column.children) if (member !== own) member.addNull();
      read(input);
    };
  });
}

function bytesDecoder(column: Column, size?: number): Decoder {
  if (column.type.typeId === TypeId.decimal)
    return (input) => addDecimal(column, input.bytes, input.take(size ?? input.int()), input.at);
  return (input) => {
    column.bytes.append(input.bytes, input.take(size ?? input.int()), input.at);
    column.addEnd(column.bytes.length);
  };
}

/** The bytes are in two's complement, most significant first. */
function addDecimal(column: Column, bytes: Uint8Array, start: number, end: number): void {
  const first = column.add();
  const { words, width } = column;
  const fill = start < end && bytes[start] >= 0x80 ? 0xff : 0;
  for (let word = 0; word < width; word++) {
    let value = 0;
    for (let at = end - 4 * word - 4; at < end - 4 * word; at++) value = (value << 8) | (at < start ? fill : bytes[at]);
    words[first + word] = value;
  }
  let fits = ((words[first + width - 1] >> 31) & 0xff) === fill;
  for (let at = start; at < end - 4 * width; at++) fits &&= bytes[at] === fill;
  if (!fits) throw damaged("a decimal has more digits than its precision");
}
