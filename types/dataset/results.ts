// The types that Dataset's methods return, and the failures of those that take another Dataset.
import type { Common } from "../checker/coercion.js";
import type { KindOf, Row, Stored } from "../checker/kinds.js";
import type { DeclaredKeys, Find, KeysNamed, Scope } from "../checker/names.js";
import type { Fact, IsExact, IsUnion, Value } from "../checker/values.js";
import type { Column } from "../column.js";
import type { AliasedDataset, Dataset } from "./dataset.js";
import type { Listed } from "./inputs.js";
import type { Grouping, OutputsOf, RowOfOutputs, TypeUnder } from "./outputs.js";
import type { AnyRow, Narrowed, Put, RenamedColumn, Without } from "./rows.js";

/**
 * A Dataset that keeps its table aliases, if it has any. Being an index, it stops the compiler from inferring backwards
 * from an expected result, which would walk every method.
 */
export type Keeping<R, Tables> = [Dataset<R>, AliasedDataset<R, Tables>][unknown extends Tables ? 0 : 1];

/** What `ds.col` gives. A column that is not nullable may become so by the time that it is used. */
export type Taken<Found> = [Found] extends [Value]
  ? Column<Found["type"], Found["facts"] & (null extends Found["type"] ? unknown : Assumption<Fact<Found, "column">>)>
  : Column;

type Assumption<Name> = [Name] extends [never] ? unknown : { assumes: Name };

export type Selected<Items, How extends Grouping = "whole"> = RowOfOutputs<OutputsOf<Items, How>>;

/** What a choice between two conditions proves is not known. */
export type Filtered<R, In extends Scope, Test> = Keeping<
  Narrowed<R, In["row"], true extends IsUnion<Test> ? never : Fact<Test, "notNull">>,
  In["tables"]
>;

export type WithColumn<R, In extends Scope, Name extends string, Made> =
  IsExact<Name> extends true
    ? Keeping<Put<R, In["row"], { [Key in Name]: TypeUnder<Made, "whole"> }>, In["tables"]>
    : Dataset<AnyRow>;

export type WithColumns<R, In extends Scope, Made> = Keeping<Put<R, In["row"], Selected<[Made]>>, In["tables"]>;

export type Renamed<R, Known, From extends string, To extends string> = IsExact<From> | IsExact<To> extends true
  ? string extends keyof Known
    ? Put<Without<R, KeysNamed<Known, From>>, Known, { [Key in To]: Find<Known, From> extends [infer T] ? T : unknown }>
    : RenamedColumn<R, KeysNamed<Known, From>, To>
  : AnyRow;

export type NameTaken<R, From extends string, To extends string> = [
  Exclude<KeysNamed<R, To>, KeysNamed<R, From>>,
] extends [never]
  ? never
  : { fail: `there is already a column '${To}'` };

export type Dropped<R, Known, Names extends readonly string[]> = number extends Names["length"]
  ? string extends Names[number]
    ? AnyRow
    : Without<R, KeysNamed<Known, Names[number]>> & AnyRow
  : { [Index in keyof Names]: IsExact<Names[Index]> }[number] extends true
    ? Without<R, Listed<Known, Names>>
    : AnyRow;

/** A type does not record the order of its columns, so only those of tuples, or a sole one, keep their types. */
export type Retitled<R, Names extends readonly string[]> = Names extends readonly []
  ? Row<R>
  : RowOfOutputs<number extends Names["length"] ? [{ row: AnyRow }] : Titles<R, Names>>;

type Titles<R, Names, Done extends unknown[] = []> = Names extends readonly [infer Name extends string, ...infer Rest]
  ? Titles<
      R,
      Rest,
      [
        ...Done,
        { name: IsExact<Name> extends true ? Name : string; type: TypeAt<R, `_${[...Done, 0]["length"] & number}`> },
      ]
    >
  : Done;

type TypeAt<R, Key> =
  true extends IsUnion<keyof R> ? (keyof R extends `_${number}` ? R[Key & keyof R] : unknown) : R[keyof R];

/** The failures of a set operation on two tables. */
export type Unlike<Left, Right, AllowsMissing = false> =
  | Mismatched<Left, Right, DeclaredKeys<Left> & string, AllowsMissing>
  | (true extends AllowsMissing ? never : Lacking<Left, DeclaredKeys<Right> & string>);

type Mismatched<Left, Right, Name extends string, AllowsMissing> = Name extends keyof Left
  ? Find<Right, Name> extends [infer T]
    ? [Common<Stored<Left[Name]>, T>] extends [never]
      ? {
          fail: `'${Name}' is ${KindOf<Stored<Left[Name]>> & string} on the left and ${KindOf<T> & string} on the right`;
        }
      : never
    : true extends AllowsMissing
      ? never
      : { fail: `no column '${Name}' on the right side` }
  : never;

type Lacking<Left, Name extends string> = Name extends unknown
  ? Find<Left, Name> extends false
    ? { fail: `no column '${Name}' on the left side` }
    : never
  : never;
