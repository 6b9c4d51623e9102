import type { Common, OrUnknown } from "../checker/coercion.js";
import type { KindOf } from "../checker/kinds.js";
import type { Scope } from "../checker/names.js";
import type { Failure, Value } from "../checker/values.js";
import type { Bracketed, List } from "./operands.js";
import type { Expression } from "./operators.js";
import type { Environment, Table } from "./queries.js";
import type { After, Lost } from "./tokens.js";

/** The rows after VALUES. `Types` has the common type of each column so far. */
export type InlineTable<Sql, In extends Environment, Types = [], Failures = never> =
  Cells<Scope<unknown, unknown, unknown, In["given"]>, Sql, In["depth"]> extends [
    infer Row extends unknown[],
    infer Rest,
  ]
    ? After<Rest, ","> extends infer More extends string
      ? InlineTable<More, In, Merged<Types, Row>, Failures | Extract<Row[number], Failure>>
      : Numbered<Merged<Types, Row>> extends infer Columns extends unknown[]
        ? Table<Columns, Failures | Extract<Row[number], Failure>, Rest>
        : Lost
    : Lost;

type Cells<In extends Scope, Sql, Depth extends 0[]> =
  After<Sql, "("> extends infer Inside extends string
    ? Bracketed<List<In, Inside, Depth>, Inside>
    : Expression<In, Sql, Depth> extends [infer Cell, infer Rest]
      ? [[Cell], Rest]
      : Lost;

type Merged<Types, Row> = {
  [Index in keyof Row]: Row[Index] extends Value
    ? Index extends keyof Types
      ? OrUnknown<Common<Types[Index], Row[Index]["type"]>>
      : Row[Index]["type"]
    : unknown;
};

/** A row that is one struct may stand for its fields, so it is not followed. */
type Numbered<Types, Columns extends unknown[] = []> = [Types, Columns] extends [[infer Only], []]
  ? KindOf<Only> extends "struct" | "unknown"
    ? Lost
    : [{ name: "col1"; type: Only }]
  : Types extends [infer T, ...infer Rest]
    ? Numbered<Rest, [...Columns, { name: `col${[...Columns, 0]["length"] & number}`; type: T }]>
    : Columns;
