import type { Then } from "./checker/steps.js";
import type { Accept } from "./checker/values.js";
import type { AnyColumn, ColumnOf } from "./column.js";

/** A string is a column's name, which is checked where the window meets a Dataset. */
type KeyNodes<Keys extends readonly unknown[]> = {
  -readonly [Index in keyof Keys]: Keys[Index] extends AnyColumn<infer Node>
    ? Node
    : { type: unknown; facts: { free: [Keys[Index]] } };
};

type Keys = readonly (string | AnyColumn)[];

/** A distance along the sort key. A Column is for a constant such as `expr("INTERVAL -7 DAYS")`. */
type Distance = number | bigint | AnyColumn;

type Sign<Bound> = Bound extends { readonly "~unbounded": infer Side }
  ? Side
  : Bound extends number | bigint
    ? number extends Bound
      ? "unknown"
      : bigint extends Bound
        ? "unknown"
        : `${Bound}` extends `-${string}`
          ? "before"
          : `${Bound}` extends "0"
            ? never
            : "after"
    : "unknown";

/** Whether a frame may leave out the row itself. */
type MayMissRow<Start, End> = [Sign<Start>, Sign<End>] extends ["before", "after"] ? false : true;

/**
 * Which rows a window function sees: those of the same partition, in an order, within a frame. Leave the type arguments
 * out when you write the type.
 */
export interface WindowSpec<
  out Partition extends readonly unknown[] = readonly unknown[],
  out Order extends readonly unknown[] = readonly unknown[],
  out CanBeEmpty = boolean,
> {
  /** For the compiler only. */
  readonly "~window": { partition: Partition; order: Order; canBeEmpty: CanBeEmpty };
  /** Keeps together the rows that agree in these columns. Without it all rows are one partition. */
  partitionBy<const Given extends Keys>(...keys: Given): WindowSpec<KeyNodes<Given>, Order, CanBeEmpty>;
  /** Orders each partition. Unless a frame is given, it then runs from the first row to the last that ties with this one. */
  orderBy<const Given extends Keys>(...keys: Given): WindowSpec<Partition, KeyNodes<Given>, CanBeEmpty>;
  /** A frame by position, with both ends included: `rowsBetween(-2, 0)` is this row and the two before it. */
  rowsBetween<const Start extends number, const End extends number>(
    start: Start,
    end: End,
  ): WindowSpec<Partition, Order, MayMissRow<Start, End>>;
  /** A frame by the sort key's value: `rangeBetween(-7, 0)` over a date is its day and the seven before it. */
  rangeBetween<const Start extends Distance, const End extends Distance>(
    start: Start,
    end: End,
  ): WindowSpec<Partition, Order, MayMissRow<Start, End>>;
}

/** The type of `Window`. */
export interface WindowFactory extends WindowSpec<[], [], false> {
  /** The start of a frame that begins with the partition's first row. */
  readonly unboundedPreceding: number & { readonly "~unbounded": "before" };
  /** The end of a frame that runs to the partition's last row. */
  readonly unboundedFollowing: number & { readonly "~unbounded": "after" };
  /** A bound at the row itself or, in a range, at the rows that tie with it. */
  readonly currentRow: 0;
}

type OverWindow<Self, Partition extends readonly unknown[], Order extends readonly unknown[], CanBeEmpty> = Then<
  Self,
  { over: CanBeEmpty; args: [...Partition, ...Order] }
>;

/** The type of a Column's `over`. */
export type OverMethod = <
  Self,
  Partition extends readonly unknown[] = [],
  Order extends readonly unknown[] = [],
  CanBeEmpty = false,
>(
  this: Accept<AnyColumn<Self>, Then<Self, { over: false; args: [] }>>,
  window?: { readonly "~window": { partition: Partition; order: Order; canBeEmpty: CanBeEmpty } },
) => ColumnOf<OverWindow<Self, Partition, Order, CanBeEmpty>>;
