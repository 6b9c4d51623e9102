import type { IsAmbiguous } from "../checker/names.js";
import type { IsUnion, NameOf, Output, Outputs, OverNoRows, Value } from "../checker/values.js";
import type { AnyRow, Shared, Without } from "./rows.js";

/** Whether aggregates have a GROUP BY, and so always have rows. */
export type Grouping = "grouped" | "whole";

export type TypeUnder<Of, How extends Grouping> = Of extends Value
  ? How extends "grouped"
    ? Of["type"]
    : OverNoRows<Of>
  : unknown;

/** The columns that a list of checked items makes, in order. */
export type OutputsOf<Items, How extends Grouping, Done extends unknown[] = []> = Items extends readonly [
  infer Item,
  ...infer Rest,
]
  ? OutputsOf<Rest, How, [...Done, ...(true extends IsUnion<Item> ? [{ row: AnyRow }] : Made<Item, How>)]>
  : Items extends readonly []
    ? Done
    : [...Done, { row: AnyRow }];

type Made<Item, How extends Grouping> = Item extends { facts: { outputs: infer Columns extends readonly unknown[] } }
  ? Columns
  : Item extends { facts: { record: infer Named } }
    ? Named extends readonly unknown[]
      ? OutputsOf<Named, How>
      : [{ row: { -readonly [Name in keyof Named]: TypeUnder<Named[Name], How> } }]
    : [{ name: NameOf<Item>; type: TypeUnder<Item, How> }];

/** The row of some columns. A name that is not certain makes it open, and a repeated name has no certain type. */
export type RowOfOutputs<Columns, Done = unknown> = Columns extends readonly [infer Head, ...infer Rest]
  ? RowOfOutputs<
      Rest,
      Appended<
        Done,
        Head extends Output
          ? string extends Head["name"]
            ? AnyRow
            : { [Name in Head["name"]]: Head["type"] }
          : Head extends Outputs
            ? Head["row"]
            : never
      >
    >
  : { [Name in keyof Done]: IsAmbiguous<Done[Name]> extends true ? unknown : Done[Name] };

type Appended<Done, More> = [Shared<Done, More>] extends [never]
  ? Done & More
  : Without<Done, Shared<Done, More>> &
      Without<More, Shared<More, Done>> & { [Name in Shared<Done, More> | Shared<More, Done>]: unknown };
