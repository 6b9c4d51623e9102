// The engine tests every row itself. So a condition may let extra rows through, but must never hold one back.
import type { Datum } from "../../runtime/columns/datum.js";
import type { DataType } from "../../runtime/data-type.js";
import type { ScanFilter } from "../../runtime/source.js";
import { type Cell, type DatabaseColumn, type Dialect, type Family, familyOf, type Statement } from "./dialect.js";
import { cellOf } from "./to-cells.js";

/** A longer list is left to the engine, to stay far below the limits on bound values. */
const MAX_LIST = 1000;
/** The most that MySQL allows. */
const MAX_SCALE = 30;

/** The WHERE clause of one query. */
export class Conditions {
  private readonly tests: string[] = [];
  private readonly values: Cell[];

  constructor(
    private readonly dialect: Dialect,
    private readonly relation: Statement,
  ) {
    this.values = [...relation.values];
  }

  select(list: string, ending = ""): Statement {
    const where = this.tests.length === 0 ? "" : ` WHERE ${this.tests.join(" AND ")}`;
    return { text: `SELECT ${list} FROM ${this.relation.text}${where}${ending}`, values: this.values };
  }

  /** Adds a filter if the database gives it our meaning. */
  addFilter({ column: { type }, operator, values }: ScanFilter, column: DatabaseColumn, timeZone: string): void {
    const { dialect } = this;
    const name = dialect.quote(column.name);
    const family = familyOf(type);
    if (operator === "in" && values.length === 0) return void this.tests.push("1 = 0");
    if (family === undefined || column.isOpaque || values.length > MAX_LIST) return;
    if (operator === "isnull" || operator === "isnotnull")
      return void this.tests.push(`${name} IS ${operator === "isnull" ? "" : "NOT "}NULL`);
    // Every collation finds the same bytes equal, but each has an order of its own.
    if (family === "string" && operator !== "=" && operator !== "in") return;
    const comparedAs = dialect.loosen ? (type.kind === "float" ? undefined : type) : exactType(type, column, timeZone);
    if (comparedAs === undefined) return;
    const cells = values.map((value) => cellOf(value, comparedAs, dialect));
    if (!cells.every((cell) => this.canCompare(cell, family, column))) return;
    const marks = cells.map((_, index) => dialect.placeholder(this.values.length + index + 1, comparedAs)).join(", ");
    const exact = operator === "in" ? `${name} IN (${marks})` : `${name} ${operator} ${marks}`;
    const test = dialect.loosen ? dialect.loosen(exact, name, family) : exact;
    if (test === undefined) return;
    this.tests.push(test);
    this.values.push(...cells);
  }

  /** Keeps keys from `low` up to `high`. Nulls go with the range that has no `low`. */
  addRange(column: string, type: DataType, low: Datum | undefined, high: Datum | undefined): void {
    const name = this.dialect.quote(column);
    const bind = (bound: Datum): string =>
      this.dialect.placeholder(this.values.push(cellOf(bound, type, this.dialect)), type);
    if (low !== undefined) this.tests.push(`${name} >= ${bind(low)}`);
    if (high !== undefined)
      this.tests.push(`(${name} < ${bind(high)}${low === undefined ? ` OR ${name} IS NULL` : ""})`);
  }

  private canCompare(cell: Cell, family: Family, column: DatabaseColumn): boolean {
    if (typeof cell === "number") {
      // A loose column's large integers are rounded when they are read as doubles.
      return this.dialect.loosen ? Math.abs(cell) <= Number.MAX_SAFE_INTEGER : this.dialect.holds(cell);
    }
    if (family === "string") return (column.isUnicode ? /^[^\0\p{Cs}\ufffd]*$/u : /^[ -~]*$/).test(cell as string);
    return !/^(date|timestamp)/.test(family) || /^[1-9]\d{3}-/.test(cell as string);
  }
}

/** The type to compare in, if reading the column as the declared type changes no value. */
function exactType(declared: DataType, { type: stored }: DatabaseColumn, timeZone: string): DataType | undefined {
  const [ours, theirs] = [familyOf(declared), familyOf(stored)];
  if (declared.kind === "decimal" && declared.scale > MAX_SCALE) return undefined;
  if (declared.kind === "float" && stored.kind !== "float") return undefined;
  if (ours === "timestamp" && theirs === "timestamp_ntz" && timeZone === "UTC") return stored;
  const areExactNumbers = [ours, theirs].every((family) => family === "integer" || family === "decimal");
  return ours === theirs || areExactNumbers ? declared : undefined;
}
