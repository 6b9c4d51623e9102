import type { Then } from "./checker/steps.js";
import type { AnyColumn, Argument, Column, ColumnOf, NodeOf } from "./column.js";

/** The type of `col` and `column`. */
export type ColFunction = <const Name extends string>(name: Name) => Column<unknown, { free: [Name] }>;

/** The type of `lit`. */
export type LitFunction = <const Given extends Argument>(value: Given) => ColumnOf<NodeOf<Given>>;

/** The type of `expr`. */
export type ExprFunction = <const Text extends string>(sql: Text) => Column<unknown, { free: [{ sql: Text }] }>;

/** The type of `asc`, `desc` and their kin. */
export type SortFunction = <const Key extends string | AnyColumn>(
  key: Key,
) => Key extends string ? Column<unknown, { free: [Key] }> : ColumnOf<Then<NodeOf<Key>, { method: "sort"; args: [] }>>;
