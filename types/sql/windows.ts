import type { Scope } from "../checker/names.js";
import type { Over } from "../checker/windows.js";
import type { PassOver } from "./operands.js";
import type { SortKey } from "./text.js";
import type { After, ClauseWord, Next, SkipTo } from "./tokens.js";

/** What follows OVER, as `[value, rest]`. A window that is named, or not followed, may have an empty frame. */
export type OverClause<In extends Scope, Called, Sql, Depth extends 0[]> =
  Next<Sql> extends ["(", string, infer Inside]
    ? KeysAfter<In, "partition", Inside, Depth> extends [infer Partition extends unknown[], infer Rest]
      ? KeysAfter<In, "order", Rest, Depth> extends [infer Order extends unknown[], infer Frame]
        ? PassOver<Frame, Over<Called, [...Partition, ...Order], CanBeEmpty<Frame>>>
        : never
      : never
    : [Over<Called, [], true>, Next<Sql>[2]];

type KeysAfter<In extends Scope, Word, Sql, Depth extends 0[]> =
  After<After<Sql, Word>, "by"> extends infer Rest extends string ? Keys<In, Rest, Depth> : [[], Sql];

type Keys<In extends Scope, Sql, Depth extends 0[], Done extends unknown[] = []> =
  SortKey<In, Sql, [...Depth, 0]> extends [infer Key, infer Rest]
    ? After<Rest, ","> extends infer More extends string
      ? Keys<In, More, Depth, [...Done, Key]>
      : [[...Done, Key], Rest]
    : [Done, Sql];

type CanBeEmpty<Sql> =
  Next<Sql> extends ["rows" | "range", string, infer Rest]
    ? Next<
        After<Rest, "between"> extends infer Bounds extends string
          ? AfterBound<After<AfterBound<Bounds, "preceding">, "and">, "following">
          : AfterBound<Rest, "preceding">
      >[0] extends ")"
      ? false
      : true
    : Next<Sql>[0] extends ")"
      ? false
      : true;

/** The text after a bound that is plainly at the row or on this side of it, or false. */
type AfterBound<Sql, Side> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? Key extends "current"
      ? After<Rest, "row">
      : Key extends "unbounded" | "#"
        ? After<Rest, Side>
        : Key extends "interval"
          ? After<Next<After<Rest, "#">>[2], Side>
          : false
    : false;

/** The text after a WINDOW clause, if one comes next. */
export type AfterNamedWindows<Sql> =
  After<Sql, "window"> extends infer Rest extends string ? SkipTo<Next<Rest>[2], ClauseWord | ";"> : Sql;
