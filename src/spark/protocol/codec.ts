import { ENUMS, MESSAGES } from "./messages.js";

export type MessageName = keyof typeof MESSAGES;

type EnumName = { [Name in keyof typeof ENUMS]: keyof (typeof ENUMS)[Name] }[keyof typeof ENUMS];

interface Scalars {
  bool: boolean;
  int32: number;
  int64: bigint;
  float: number;
  double: number;
  string: string;
  bytes: Uint8Array;
  opaque: Uint8Array;
  empty: true;
  enum: EnumName;
}

type ValueOf<Type> = Type extends `${infer Item}[]`
  ? readonly ValueOf<Item>[]
  : Type extends keyof Scalars
    ? Scalars[Type]
    : Type extends "Relation"
      ? Relation
      : Message<Type & MessageName>;

export type Message<Name extends MessageName> = {
  readonly [Field in keyof (typeof MESSAGES)[Name]]?: (typeof MESSAGES)[Name][Field] extends `${number} ${infer Type}`
    ? ValueOf<Type>
    : never;
};

/** One that Spark gave is sent back as the bytes that it came in. */
export type Relation = Message<"Relation"> | Uint8Array;

interface Field {
  readonly name: string;
  readonly number: number;
  readonly type: string;
  readonly repeated: boolean;
}

const [VARINT, FIXED64, DELIMITED, FIXED32] = [0, 1, 2, 5];
const ENUM_VALUES: Readonly<Record<string, number>> = Object.assign({}, ...Object.values(ENUMS));
const parsed = new Map<string, Field[]>();

export function fieldsOfMessage(message: MessageName): Field[] {
  if (!parsed.has(message)) {
    const fields = Object.entries<string>(MESSAGES[message]).map(([name, text]) => {
      const [number, type] = text.split(" ");
      return { name, number: Number(number), type: type.replace("[]", ""), repeated: type.endsWith("[]") };
    });
    parsed.set(message, fields);
  }
  return parsed.get(message)!;
}

function varint(value: number | bigint): Uint8Array {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  return Uint8Array.of(...bytes, Number(rest));
}

/** Keeps pieces apart until the end, so that rows deep in a plan are copied once. */
class Encoder {
  readonly pieces: Uint8Array[] = [];
  private size = 0;

  message(name: MessageName, message: object): void {
    for (const field of fieldsOfMessage(name)) {
      const value = (message as Record<string, unknown>)[field.name];
      if (value !== undefined)
        for (const item of field.repeated ? (value as unknown[]) : [value]) this.field(field, item);
    }
  }

  private field({ number, type }: Field, value: unknown): void {
    const tag = (wire: number): Uint8Array => varint(8 * number + wire);
    if (type === "enum") return this.add(tag(VARINT), varint(ENUM_VALUES[value as string]));
    if (type === "bool" || type === "int32" || type === "int64") return this.add(tag(VARINT), varint(value as number));
    if (type === "float") return this.add(tag(FIXED32), new Uint8Array(Float32Array.of(value as number).buffer));
    if (type === "double") return this.add(tag(FIXED64), new Uint8Array(Float64Array.of(value as number).buffer));
    this.add(tag(DELIMITED), new Uint8Array());
    const [lengthAt, start] = [this.pieces.length - 1, this.size];
    if (typeof value === "string") this.add(Buffer.from(value));
    else if (value instanceof Uint8Array) this.add(value);
    else if (type !== "empty") this.message(type as MessageName, value as object);
    this.pieces[lengthAt] = varint(this.size - start);
    this.size += this.pieces[lengthAt].length;
  }

  private add(...pieces: Uint8Array[]): void {
    this.pieces.push(...pieces);
    for (const piece of pieces) this.size += piece.length;
  }
}

/** Every field that is not undefined is written, zeros too, since in a `oneof` a zero differs from nothing. */
export function encode<Name extends MessageName>(name: Name, message: Message<Name>): Buffer {
  const encoder = new Encoder();
  encoder.message(name, message);
  return Buffer.concat(encoder.pieces);
}

function valueOf(type: string, stored: bigint | Buffer): unknown {
  if (typeof stored === "bigint") {
    if (type === "bool") return stored !== 0n;
    return type === "int64" ? BigInt.asIntN(64, stored) : Number(BigInt.asIntN(32, stored));
  }
  if (type === "string") return stored.toString();
  if (type === "bytes" || type === "opaque") return stored;
  return type === "empty" || decode(type as MessageName, stored);
}

/** Skips the fields that the table lacks. No response has an enum or a floating-point number that is read. */
export function decode<Name extends MessageName>(name: Name, data: Uint8Array): Message<Name> {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const message: Record<string, unknown> = {};
  let at = 0;
  const take = (count: number): Buffer => {
    if (at + count > bytes.length) throw new RangeError(`a ${name} message is cut short`);
    return bytes.subarray(at, (at += count));
  };
  const takeVarint = (): bigint => {
    for (let value = 0n, shift = 0n; ; shift += 7n) {
      const [byte] = take(1);
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  };
  while (at < bytes.length) {
    const tag = Number(takeVarint());
    const wire = tag & 7;
    const stored =
      wire === VARINT ? takeVarint() : take(wire === DELIMITED ? Number(takeVarint()) : wire === FIXED64 ? 8 : 4);
    const field = fieldsOfMessage(name).find(({ number }) => number === tag >>> 3);
    if (field?.repeated) ((message[field.name] ??= []) as unknown[]).push(valueOf(field.type, stored));
    else if (field) message[field.name] = valueOf(field.type, stored);
  }
  return message as Message<Name>;
}
