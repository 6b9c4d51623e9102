import type { Common, OrUnknown } from "../checker/coercion.js";
import type { KindOf, NullOf, Present, Stored } from "../checker/kinds.js";
import type { DeclaredKeys, Find, KeysNamed, Scope } from "../checker/names.js";
import type { IsExact, IsUnion } from "../checker/values.js";
import type { AnyColumn } from "../column.js";
import type { Checked, Columns, Condition, PerRow } from "./inputs.js";
import type { AnyRow, Beside, Nullable, Shared, TypeIn, Without } from "./rows.js";

/** Each spelling of a join's type, and what it means. */
export interface JoinTypes {
  inner: "inner";
  cross: "inner";
  left: "left";
  leftouter: "left";
  left_outer: "left";
  right: "right";
  rightouter: "right";
  right_outer: "right";
  full: "full";
  outer: "full";
  fullouter: "full";
  full_outer: "full";
  semi: "semi";
  leftsemi: "semi";
  left_semi: "semi";
  anti: "semi";
  leftanti: "semi";
  left_anti: "semi";
}

export type JoinKind = JoinTypes[keyof JoinTypes];

export type JoinCondition<Left extends Scope, Right extends Scope> =
  string | readonly string[] | AnyColumn | ((left: Columns<Left["row"]>, right: Columns<Right["row"]>) => AnyColumn);

/** The names that a join is on: never for a condition, and `string` where they are not known. */
export type UsingNames<Left, Right, On> = [On] extends [string]
  ? IsExact<On> extends false
    ? string
    : On extends DeclaredKeys<Left> | DeclaredKeys<Right>
      ? On
      : On extends `${string}${" " | "=" | "<" | ">" | "(" | "."}${string}`
        ? never
        : On
  : [On] extends [readonly string[]]
    ? number extends On["length"]
      ? string
      : On[number]
    : never;

/** The failure of a join's second argument, if any. */
export type CheckedJoin<
  Left extends Scope,
  Right extends Scope,
  On,
  Names extends string = UsingNames<Left["row"], Right["row"], On>,
> = [Names] extends [never]
  ? PerRow<Condition<Checked<Scope<Beside<Left["row"], Right["row"]>, Left["tables"] & Right["tables"]>, Unary<On>>>>
  : string extends Names
    ? never
    : CheckedUsing<Left["row"], Right["row"], Names>;

type Unary<On> = [On] extends [(left: never, right: never) => infer Returned] ? Returned : On;

export type CheckedUsing<Left, Right, Name extends string> = Name extends unknown
  ? [Find<Left, Name>, Find<Right, Name>] extends [[infer LeftType], [infer RightType]]
    ? [Common<LeftType, RightType>] extends [never]
      ? {
          fail: `'${Name}' is ${KindOf<LeftType> & string} on the left of the join and ${KindOf<RightType> & string} on the right`;
        }
      : never
    : { fail: `no column '${Name}' on the ${Find<Left, Name> extends false ? "left" : "right"} side of the join` }
  : never;

/** The failure of a join whose result would have a name twice. */
export type Clash<Left, Right, Names extends string, Kind> = [Kind] extends ["semi"]
  ? never
  : string extends Names
    ? never
    : Exclude<Shared<Left, Right>, KeysNamed<Left, Names>> extends infer Name
      ? Name extends string
        ? { fail: `both sides have a column '${Name}'; join on it by name, or drop or rename it on one side` }
        : never
      : never;

export type LeftSide<R, Kind> = [Kind] extends ["inner" | "left" | "semi"] ? R : Nullable<R>;
export type RightSide<R, Kind> = [Kind] extends ["inner" | "right"] ? R : Nullable<R>;

/** The row of a join. A key is the left side's, but the right side's in a right join, and either in a full one. */
export type Joined<R, Left, Right, Names extends string, Kind> = [Kind] extends ["semi"]
  ? R
  : string extends Names
    ? AnyRow
    : [Kind] extends ["inner" | "left"]
      ? R & RightSide<Without<Right, KeysNamed<Right, Names>>, Kind>
      : [true, "semi"] extends [IsUnion<Kind>, Kind]
        ? AnyRow
        : MergedKeys<Left, Right, Names, Kind> &
            Nullable<Without<R, KeysNamed<Left, Names>>> &
            RightSide<Without<Right, KeysNamed<Right, Names>>, Kind>;

export type MergedKeys<Left, Right, Names extends string, Kind> = [Names] extends [never]
  ? unknown
  : [Kind] extends ["right"]
    ? { [Name in KeysNamed<Right, Names> & keyof Right]: Stored<Right[Name]> }
    : { [Name in KeysNamed<Left, Names> & keyof Left]: EitherKey<Stored<Left[Name]>, TypeIn<Right, Name>> };

type EitherKey<Left, Right> = OrUnknown<Common<Present<Left>, Present<Right>>> | NullOf<Left | Right>;

/** The rows that aliases stand for after a join. */
export type JoinedTables<Left, Right, Kind> = [Kind] extends ["semi"]
  ? Left
  : (unknown extends Left ? unknown : { [Alias in keyof Left]: LeftSide<Left[Alias], Kind> }) &
      (unknown extends Right ? unknown : { [Alias in keyof Right]: RightSide<Right[Alias], Kind> });
