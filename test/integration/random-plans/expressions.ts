import { randomIntegers } from "../../../bench/harness/data.js";

const LITERALS = {
  int: ["-1", "0", "1", "2", "3", "5"],
  double: ["0.5e0", "1e0", "2e0"],
  text: ["''", "'a'", "'ab'", "'b'", "'é'"],
};

export const TYPES = ["int", "int", "int", "text", "double"];

/** Writes expressions that mean the same to Spark and to DuckDB. A column is `{ sql, name, type, isNonZero }`. */
export class Expressions {
  constructor(seed) {
    this.below = randomIntegers(seed);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  oneOf(...makers) {
    return this.pick(makers)();
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  literal(type) {
    return this.pick(LITERALS[type]);
  }

  /** A column of the type, or a literal where there is none. */
  column(columns, type) {
    return this.pick(columns.filter((column) => column.type === type))?.sql ?? this.literal(type);
  }

  value(columns, type, depth = 1) {
    if (depth === 0 || this.chance(55)) return this.column(columns, type);
    const part = (partType = type) => this.value(columns, partType, depth - 1);
    const divisor = this.pick(columns.filter((column) => column.isNonZero))?.sql ?? "3";
    const byType = {
      int: [() => `(${part()} + ${part()})`, () => `(${part()} % ${divisor})`, () => `length(${part("text")})`],
      double: [() => `(${part()} - ${part()})`, () => `CAST(${part("int")} AS DOUBLE)`],
      text: [() => `(${part()} || ${this.literal(type)})`, () => `substring(${part()}, 1, 1)`],
    };
    return this.oneOf(
      ...byType[type],
      () => `coalesce(${part()}, ${this.literal(type)})`,
      () =>
        `CASE WHEN ${this.condition(columns, depth - 1)} THEN ${part()} ${this.chance(50) ? `ELSE ${part()} ` : ""}END`,
    );
  }

  comparison() {
    return this.pick(["=", "<>", "<>", "<", "<=", "<=", ">", ">=", ">=", "IS DISTINCT FROM"]);
  }

  condition(columns, depth = 2) {
    const { sql, type } = this.pick(columns);
    if (depth > 0 && this.chance(40)) {
      const part = () => this.condition(columns, depth - 1);
      const shared = part();
      const other = this.column(columns, "int");
      return this.oneOf(
        () => `(${shared} AND ${part()})`,
        () => `(${shared} OR ${part()})`,
        () => `(NOT ${shared})`,
        () => `((${shared} AND ${part()}) OR (${part()} AND ${this.chance(50) ? shared : part()}))`,
        // It raises an error if a rewrite lets a row past its guard.
        () => (type === "int" ? `(${sql} <> ${other} AND 7 % (${sql} - ${other}) < 2)` : shared),
      );
    }
    return this.oneOf(
      () => `(${sql} ${this.comparison()} ${this.literal(type)})`,
      () => `(${this.value(columns, type, depth)} ${this.comparison()} ${this.value(columns, type, depth)})`,
      () => `(${sql} IS ${this.chance(70) ? "NOT " : ""}NULL)`,
      () =>
        `(${sql} ${this.chance(40) ? "NOT " : ""}IN (${this.several(1, 3, () => this.literal(type))}${this.chance(10) ? ", NULL" : ""}))`,
    );
  }

  /** A condition that ties two sets of columns together, mostly by keys. */
  link(left, right) {
    const key = (operator) => {
      const { sql, type } = this.pick(right);
      return `(${this.chance(90) ? this.column(left, type) : this.value(left, type)} ${operator} ${sql})`;
    };
    const first = key(this.chance(80) ? "=" : this.pick(["IS NOT DISTINCT FROM", "IS NOT DISTINCT FROM", "<", ">="]));
    return [
      first,
      ...(this.chance(15) ? [key("=")] : []),
      ...(this.chance(25) ? [this.condition([...left, ...right])] : []),
    ].join(" AND ");
  }

  aggregate(columns) {
    const type = this.pick(TYPES);
    const filter = this.chance(25) ? ` FILTER (WHERE ${this.condition(columns, 1)})` : "";
    const call = (name, of = type) =>
      `${name}(${this.chance(25) ? "DISTINCT " : ""}${this.value(columns, of)})${filter}`;
    return this.oneOf(
      () => ({ type: "int", sql: `count(*)${filter}` }),
      () => ({ type: "int", sql: call("count") }),
      () => ({ type, sql: call(this.pick(type === "text" ? ["min", "max"] : ["min", "max", "sum", "sum"])) }),
      () => ({ type: "int", sql: `CAST(floor(${call("avg", "int")}) AS INT)` }),
    );
  }

  order(columns) {
    return columns
      .map(({ sql }) => `${sql} ${this.pick(["ASC", "DESC"])} NULLS ${this.pick(["FIRST", "LAST"])}`)
      .join(", ");
  }

  /** Those that tell tied rows apart order by every column, so that only rows that are alike can tie. */
  window(columns) {
    const { sql, type } = this.pick(columns);
    const partition = this.chance(75) ? `PARTITION BY ${this.pick(columns).sql} ` : "";
    const over = (keys, frame = "") => `OVER (${partition}ORDER BY ${this.order(keys)}${frame})`;
    const frame = ` ROWS BETWEEN ${this.pick(["UNBOUNDED PRECEDING", "2 PRECEDING", "CURRENT ROW"])} AND ${this.pick(["CURRENT ROW", "1 FOLLOWING", "UNBOUNDED FOLLOWING"])}`;
    const aggregate = `${this.pick(type === "text" ? ["min", "max"] : ["min", "max", "sum"])}(${sql})`;
    return this.oneOf(
      () => ({ type: "int", sql: `${this.pick(["rank", "dense_rank"])}() ${over([this.pick(columns)])}` }),
      () => ({ type: "int", sql: `row_number() ${over(columns)}` }),
      () => ({ type, sql: `${this.pick(["lag", "lead"])}(${sql}) ${over(columns)}` }),
      () => ({
        type,
        sql: `${aggregate} ${this.pick([over(columns, frame), over([this.pick(columns)]), `OVER (${partition})`])}`,
      }),
    );
  }
}
