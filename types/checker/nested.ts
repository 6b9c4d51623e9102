import type { RowFromDdl, TypeName } from "../sql/type-names.js";
import type { Common, OrUnknown } from "./coercion.js";
import type { KindOf, PresentOr } from "./kinds.js";
import type { IsExact, NameOf, Value } from "./values.js";

/** `struct(a, b AS c, 1)`, whose fields are a, c and col3. */
export type StructOf<Args, Done = unknown, Position extends 0[] = [0]> = Args extends readonly [
  infer Head extends Value,
  ...infer Rest,
]
  ? Head extends { facts: { outputs: infer Outputs } }
    ? Outputs extends [{ row: infer R }]
      ? Rest extends []
        ? StructOf<[], Done & R>
        : unknown
      : unknown
    : FieldName<Head, `col${Position["length"]}`> extends infer Name extends string
      ? Name extends keyof Done
        ? unknown
        : StructOf<Rest, Done & { [Key in Name]: Head["type"] }, [...Position, 0]>
      : never
  : { [Name in keyof Done]: Done[Name] };

/** A value of unknown type may have a name that is not known either. */
type FieldName<Of extends Value, Default> =
  string extends NameOf<Of>
    ? unknown extends Of["type"]
      ? string
      : Default
    : NameOf<Of> extends `${string}(${string})`
      ? Default
      : NameOf<Of>;

export type NamedStruct<Args, Done = unknown> = Args extends readonly [
  infer Label,
  infer Field extends Value,
  ...infer Rest,
]
  ? Label extends { facts: { literal: infer Name extends string } }
    ? [IsExact<Name>, Name & keyof Done] extends [true, never]
      ? NamedStruct<Rest, Done & { [Key in Name]: Field["type"] }>
      : [unknown]
    : [unknown]
  : Args extends readonly []
    ? [{ [Name in keyof Done]: Done[Name] }]
    : Unpaired;

type Unpaired = { fail: "the arguments must come in pairs"; at: 0 };

export type MapOf<Args> = Args extends readonly [infer Key extends Value, infer Item extends Value, ...infer Rest]
  ? MoreEntries<Rest, Key["type"], Item["type"]>
  : Args extends readonly []
    ? [Map<null, null>]
    : Unpaired;

type MoreEntries<Args, Keys, Items> = Args extends readonly [
  infer Key extends Value,
  infer Item extends Value,
  ...infer Rest,
]
  ? MoreEntries<Rest, OrUnknown<Common<Keys, Key["type"]>>, OrUnknown<Common<Items, Item["type"]>>>
  : Args extends readonly []
    ? [Map<PresentOr<Keys, null>, Items>]
    : Unpaired;

/** What `from_json` reads, given its DDL or Schema. */
export type FromJson<Given> = Given extends { facts: { schema: infer R } }
  ? Lenient<R>
  : Given extends { facts: { literal: infer Text extends string } }
    ? TypeName<Text> extends [infer T, ""]
      ? Lenient<T>
      : string extends keyof RowFromDdl<Text>
        ? unknown
        : Lenient<RowFromDdl<Text>>
    : unknown;

/** JSON may lack anything at any depth, and hold any string. */
type Lenient<T> = T extends string
  ? KindOf<T> extends "string"
    ? string
    : T
  : T extends readonly (infer Element)[]
    ? (Lenient<Element> | null)[]
    : T extends ReadonlyMap<infer Key, infer Item>
      ? Map<Lenient<Key>, Lenient<Item> | null>
      : KindOf<T> extends "struct"
        ? { -readonly [Name in keyof T]-?: Lenient<Exclude<T[Name], null | undefined>> | null }
        : T;
