import type { ElementOf, IntegralKind, ItemOf, KindOf, NullOf, Present, Stored } from "./kinds.js";
import type { Derived, Failure, IsExact, Unsure, Value } from "./values.js";

/** What names can refer to. A part that is `unknown` holds nothing. */
export interface Scope<out R = unknown, out Tables = unknown, out Locals = unknown, out Given = unknown> {
  readonly row: R;
  /** The row of each table alias. */
  readonly tables: Tables;
  /** Names that hide columns, such as a lambda's parameters. */
  readonly locals: Locals;
  /** What was passed to `sql`: `{ params, functions }`. */
  readonly given: Given;
}

/** The type of a name that more than one table has. */
export type Ambiguous = "~ambiguous";

export type IsAmbiguous<T> = Ambiguous extends T ? (string extends T ? false : true) : false;

/** The keys that a row declares, leaving out an index signature. */
export type DeclaredKeys<R> = string extends keyof R
  ? keyof { [Key in keyof R as string extends Key ? never : Key]: 0 }
  : keyof R;

/** The keys that these names refer to, in any case. */
export type KeysNamed<R, Name extends string> =
  Name extends DeclaredKeys<R>
    ? Name
    : Lowercase<Name> extends Lowercase<DeclaredKeys<R> & string>
      ? Spelled<DeclaredKeys<R>, Lowercase<Name>>
      : never;

type Spelled<Key, Lower> = Key extends string ? (Lowercase<Key> extends Lower ? Key : never) : never;

/** The type under a name, in a tuple, or false. */
export type Find<R, Name extends string> = [KeysNamed<R, Name>] extends [never]
  ? string extends keyof R
    ? [Stored<R[string & keyof R]>]
    : false
  : [Stored<R[KeysNamed<R, Name> & keyof R]>];

export type NoColumn<Name extends string> = { fail: `no column '${Name}'` };

/** Resolves a name as it is given to `col`: parts between dots, which back-ticks may quote. */
export type LookupText<In extends Scope, Text extends string> =
  Text extends DeclaredKeys<In["row"]>
    ? Lookup<In, [Text]>
    : IsExact<Text> extends true
      ? Lookup<In, SplitName<Text>>
      : Unsure;

type SplitName<Text, Parts extends string[] = []> = Text extends `\`${infer Quoted}\`${infer Rest}`
  ? Rest extends ""
    ? [...Parts, Quoted]
    : Rest extends `.${infer More}`
      ? SplitName<More, [...Parts, Quoted]>
      : []
  : Text extends `${infer Part}.${infer More}`
    ? SplitName<More, [...Parts, Part]>
    : [...Parts, Text];

/** Resolves the parts of a name: perhaps a table, then a column, then fields. The last may be a star. */
export type Lookup<In extends Scope, Path> = Path extends [infer Head extends string, ...infer Rest extends string[]]
  ? Head extends "*"
    ? Star<In["row"]>
    : Find<In["locals"], Head> extends [infer Local]
      ? Descend<{ type: Local; facts: { name: Head } }, Rest>
      : [Rest, KeysNamed<In["tables"], Head>] extends [
            [string, ...string[]],
            infer Table extends keyof In["tables"] & string,
          ]
        ? [Table] extends [never]
          ? InRow<In["row"], Head, Rest>
          : InTable<In["tables"][Table], Table, Rest> extends infer Found extends Value
            ? Found
            : Find<In["row"], Head> extends false
              ? InTable<In["tables"][Table], Table, Rest>
              : InRow<In["row"], Head, Rest>
        : InRow<In["row"], Head, Rest>
  : Unsure;

type InRow<R, Name extends string, Fields> =
  Find<R, Name> extends [infer T]
    ? IsAmbiguous<T> extends true
      ? { fail: `'${Name}' is in more than one table; say which, as in t.${Name}` }
      : Descend<{ type: T; facts: { column: Name } }, Fields>
    : NoColumn<Name>;

type InTable<R, Table extends string, Path> = Path extends [infer Name extends string, ...infer Fields]
  ? Name extends "*"
    ? Star<R>
    : Find<R, Name> extends [infer T]
      ? Descend<{ type: T; facts: { column: `${Table}.${Name}`; name: Name } }, Fields>
      : NoColumn<`${Table}.${Name}`>
  : never;

type Star<R> = { type: unknown; facts: { outputs: [{ row: R }] } };

type Descend<From, Fields> = [From, Fields] extends [
  infer Parent extends Value,
  [infer Name extends string, ...infer Rest],
]
  ? Name extends "*"
    ? Expand<Parent["type"]>
    : FieldOf<Parent["type"], Name> extends infer Field
      ? Field extends [infer T]
        ? Descend<{ type: T; facts: { name: Name } }, Rest>
        : Field
      : never
  : From;

type Expand<T> =
  KindOf<T> extends "struct"
    ? Star<{ [Name in keyof Present<T>]: Present<T>[Name] | NullOf<T> }>
    : KindOf<T> extends "unknown"
      ? Star<Record<string, unknown>>
      : { fail: `only a struct can be expanded with *, not ${KindOf<T> & string}` };

/** The type of a struct's field, of that field in each of an array's structs, or of a map's item, in a tuple. */
type FieldOf<T, Name extends string, Kind = KindOf<T>> = Kind extends "struct"
  ? Find<Present<T>, Name> extends [infer Field]
    ? [Field | NullOf<T>]
    : { fail: `no field '${Name}'` }
  : Kind extends "array"
    ? FieldOf<ElementOf<T>, Name> extends [infer Field]
      ? [Field[] | NullOf<T>]
      : FieldOf<ElementOf<T>, Name>
    : Kind extends "map"
      ? [ItemOf<T> | null]
      : Kind extends "unknown" | "null"
        ? [unknown]
        : { fail: `no field '${Name}' in ${Kind & string}` };

/** `parent[key]`. */
export type Subscript<Parent, Key> = [Parent, Key] extends [infer Of extends Value, infer By extends Value]
  ? Item<Of["type"], KindOf<Of["type"]>, By, KindOf<By["type"]>> extends infer Found
    ? Found extends [infer T]
      ? Derived<T, Of | By>
      : Found
    : never
  : Parent extends Failure
    ? Parent
    : Key;

type Item<T, Kind, Key extends Value, KeyKind> = [Kind, KeyKind] extends ["array", IntegralKind | "null"]
  ? [ElementOf<T> | NullOf<T | Key["type"]>]
  : Kind extends "map"
    ? [ItemOf<T> | null]
    : Key extends { facts: { literal: infer Name extends string } }
      ? IsExact<Name> extends true
        ? Name extends `${number}`
          ? [unknown]
          : FieldOf<T, Name>
        : [unknown]
      : [Kind, Key] extends ["array", { facts: { literal: number } }]
        ? [ElementOf<T> | NullOf<T | Key["type"]>]
        : Kind extends "array" | "struct" | "unknown" | "null"
          ? [unknown]
          : { fail: `${Kind & string} has no items` };
