import type { IntegralKind, KindOf, NumericKind, Stored } from "../checker/kinds.js";
import type { LookupText, Scope } from "../checker/names.js";
import type { Accept, IsExact, Value } from "../checker/values.js";
import type { DataFrame, Dataset } from "./dataset.js";
import type { ColumnName, EachExisting, Existing } from "./inputs.js";
import type { Names, Part, ScopeOf } from "./missing-values.js";
import type { AnyRow, Flat, TypeIn } from "./rows.js";

type SketchItem = number | bigint | string | Uint8Array;

/** A compact set that may claim an item it does not hold, but never denies one that it does. */
export interface BloomFilter {
  /** Its size in bits. */
  readonly bitSize: number;
  /** False only if the item was certainly not in the column. */
  mightContain(item: SketchItem): boolean;
  /** The chance that `mightContain` is true of an item that was not in the column. */
  expectedFpp(): number;
  /** The filter in Spark's binary form. */
  toBytes(): Uint8Array;
}

/** Compact counts that may be too high, but are never too low. */
export interface CountMinSketch {
  /** Its number of hash functions. */
  readonly depth: number;
  /** Its number of counters for each. */
  readonly width: number;
  /** How many values were counted. */
  readonly totalCount: number;
  /** About how many times an item was in the column. */
  estimateCount(item: SketchItem): number;
  /** The sketch in Spark's binary form. */
  toBytes(): Uint8Array;
}

/** A failure unless the named column is of one of these kinds. */
type OfKind<In extends Scope, Name extends string, Kinds, Wanted extends string> = Name extends unknown
  ? LookupText<In, Name> extends infer Found extends Value
    ? KindOf<Found["type"]> extends Kinds | "unknown"
      ? never
      : { fail: `'${Name}' is ${KindOf<Found["type"]> & string}, not ${Wanted}` }
    : LookupText<In, Name>
  : never;

type Numeric<In extends Scope, Name extends string> = Accept<Name, OfKind<In, Name, NumericKind, "a number">>;
type Hashable<In extends Scope, Name extends string> = Accept<
  Name,
  OfKind<In, Name, IntegralKind | "string" | "binary", "an integer, a string or binary">
>;

type OfPair = <In extends Scope, const Left extends ColumnName<In>, const Right extends ColumnName<In>>(
  this: Part<unknown, In>,
  left: Numeric<In, Left>,
  right: Numeric<In, Right>,
) => Promise<number>;

type AreExact<Given extends readonly string[]> = number extends Given["length"]
  ? false
  : { [Index in keyof Given]: IsExact<Given[Index]> }[number];

/** The row of `describe` and `summary`: these columns, or with none given every number and string column. */
export type Summary<R, Given extends readonly string[] = []> = Given extends readonly []
  ? Flat<
      { summary: string } & {
        -readonly [Name in keyof R as KindOf<Stored<R[Name]>> extends NumericKind | "string" ? Name : never]-?:
          string | null;
      } & ("unknown" extends { [Name in keyof R]-?: KindOf<R[Name]> }[keyof R] ? AnyRow : unknown)
    >
  : AreExact<Given> extends true
    ? Flat<{ summary: string } & { [Name in Given[number]]: string | null }>
    : AnyRow;

/** Statistics of a Dataset's columns. */
export interface Statistics<out Of> {
  /** For the compiler only. */
  readonly "~of": { readonly row: Of };
  /** For the compiler only. */
  readonly "~scope": ScopeOf<Of>;
  /** Pearson's correlation of two columns. */
  readonly corr: OfPair;
  /** The sample covariance of two columns. */
  readonly cov: OfPair;
  /** The values at these fractions of the way through a column, or each of several. An error of 0 is exact. */
  approxQuantile<In extends Scope, const Where extends ColumnName<In> | Names<In>>(
    this: Part<unknown, In>,
    columns: Accept<
      Where,
      OfKind<In, Where extends readonly string[] ? Where[number] : Where & string, NumericKind, "a number">
    >,
    probabilities: readonly number[],
    relativeError: number,
  ): Promise<Where extends string ? number[] : number[][]>;
  /** Counts each pair of values: a row for each value of the first column, and a column for each of the second. */
  crosstab<In extends Scope, const Left extends ColumnName<In>, const Right extends ColumnName<In>>(
    this: Part<unknown, In>,
    left: Accept<Left, Existing<In["row"], Left>>,
    right: Accept<Right, Existing<In["row"], Right>>,
  ): Promise<DataFrame>;
  /** One row that lists, for each column, the values in at least `support` of the rows, and perhaps some others. */
  freqItems<In extends Scope, const Given extends Names<In>>(
    this: Part<unknown, In>,
    columns: Accept<Given, EachExisting<In["row"], Given>[number]>,
    support?: number,
  ): Dataset<
    AreExact<Given> extends true
      ? { [Name in Given[number] as `${Name}_freqItems`]: TypeIn<In["row"], Name>[] }
      : AnyRow
  >;
  /** Samples the rows with each value of a column at that value's own rate. Other rows are dropped. */
  sampleBy<R, In extends Scope, const Name extends ColumnName<In>>(
    this: Part<R, In>,
    column: Accept<Name, Existing<In["row"], Name>>,
    fractions: ReadonlyMap<TypeIn<In["row"], Name>, number> | Readonly<Record<string, number>>,
    seed?: number,
  ): Dataset<R>;
  /** A Bloom filter of a column, sized for a number of items and a rate of false positives. */
  bloomFilter<In extends Scope, const Name extends ColumnName<In>>(
    this: Part<unknown, In>,
    column: Hashable<In, Name>,
    expectedItems: number,
    fpp?: number,
  ): Promise<BloomFilter>;
  /** A count-min sketch of a column, sized by its relative error and confidence or by its depth and width. */
  countMinSketch<In extends Scope, const Name extends ColumnName<In>>(
    this: Part<unknown, In>,
    column: Hashable<In, Name>,
    size: { readonly seed?: number } & (
      { readonly eps: number; readonly confidence: number } | { readonly depth: number; readonly width: number }
    ),
  ): Promise<CountMinSketch>;
}
