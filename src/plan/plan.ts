import type { Datum } from "../runtime/columns/datum.js";
import type { Field } from "../runtime/data-type.js";
import type { Source, TableStatistics } from "../runtime/source.js";
import type { AggregateCall, Attribute, Call, Expression, SortKey, WindowCall } from "./expression.js";

export type { SortKey };

/** A column that a node computes. One that it only passes on has its own attribute as its expression. */
export interface Named<Computed extends Expression = Expression> {
  readonly attribute: Attribute;
  readonly expression: Computed;
}

/** Rows from outside the plan. A query module's tables have no source until the query is called. */
export interface Table {
  readonly name: string;
  readonly schema: readonly Field[];
  readonly source?: Source;
  readonly statistics?: TableStatistics;
}

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly output: readonly Attribute[];
}

export interface Scan extends Node<"scan"> {
  readonly table: Table;
  /** For each output column, its position in the table's schema. */
  readonly positions: readonly number[];
}

export interface Values extends Node<"values"> {
  readonly rows: readonly (readonly Datum[])[];
}

export interface Range extends Node<"range"> {
  readonly start: number;
  readonly count: number;
  readonly step: number;
  readonly partitions?: number;
}

export interface Project extends Node<"project"> {
  readonly child: Plan;
  readonly columns: readonly Named[];
}

export interface Filter extends Node<"filter"> {
  readonly child: Plan;
  /** Each is evaluated only for the rows that met those before it. */
  readonly conditions: readonly Expression[];
}

/** With no keys it gives exactly one row. With no aggregates it is DISTINCT. */
export interface Aggregate extends Node<"aggregate"> {
  readonly child: Plan;
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named<AggregateCall>[];
}

/** Adds the values of window functions to each row. There is at least one, and all have the same partition keys. */
export interface Window extends Node<"window"> {
  readonly child: Plan;
  readonly columns: readonly Named<WindowCall>[];
  /** Set when all are rankings in one order, and the rows that one of them ranks past `limit` are dropped afterwards. */
  readonly top?: { readonly limit: number; readonly isDense: boolean };
}

/** Gives each row once for each alternative, with that alternative's values in the added columns. */
export interface Expand extends Node<"expand"> {
  readonly child: Plan;
  readonly columns: readonly Attribute[];
  readonly alternatives: readonly (readonly Expression[])[];
}

export type JoinType = "inner" | "left" | "right" | "full" | "semi" | "anti";

export interface Join extends Node<"join"> {
  readonly type: JoinType;
  readonly left: Plan;
  readonly right: Plan;
  /** A pair of rows matches when it meets them all. */
  readonly conditions: readonly Expression[];
  /** The side to hold in a table. Where the optimiser cannot tell, it is chosen when the query runs. */
  readonly builds?: "left" | "right";
}

export interface Sort extends Node<"sort"> {
  readonly child: Plan;
  readonly keys: readonly SortKey[];
  readonly withinPartitions: boolean;
  /** Set when only the first rows are wanted, which makes it a top-k. */
  readonly limit?: number;
}

export interface Limit extends Node<"limit"> {
  readonly child: Plan;
  readonly offset: number;
  readonly count: number;
}

/** Its children have the same types, position by position. */
export interface Union extends Node<"union"> {
  readonly children: readonly Plan[];
}

/** Joins each row to the rows that a generator, such as `explode`, makes from it. */
export interface Generate extends Node<"generate"> {
  readonly child: Plan;
  readonly generator: Call;
  readonly columns: readonly Attribute[];
  readonly outer: boolean;
}

export interface Repartition extends Node<"repartition"> {
  readonly child: Plan;
  readonly count: number;
  /** An expression gives each row's partition. `coalesce` only joins neighbouring partitions. */
  readonly by: Expression | "roundRobin" | "coalesce";
}

/** Rows that are computed once, for all the nodes with this id. No rule moves anything across it. */
export interface Shared extends Node<"shared"> {
  readonly child: Plan;
  readonly id: number;
}

export interface MapPartitions extends Node<"mapPartitions"> {
  readonly child: Plan;
  /**
   * Takes the kernel's Emitter, and returns code for a function from one partition's batches, as an async iterable, to
   * an async iterable of the output's batches.
   */
  readonly emit: (emitter: never) => string;
}

/** A query whose names and types are checked, as immutable data. */
export type Plan =
  | Scan
  | Values
  | Range
  | Project
  | Filter
  | Aggregate
  | Window
  | Expand
  | Join
  | Sort
  | Limit
  | Union
  | Generate
  | Repartition
  | Shared
  | MapPartitions;
