import { Expressions, TYPES } from "./expressions.js";
import { COLUMNS, TABLES } from "./tables.js";

const JOINS = ["INNER", "INNER", "INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"];
const SET_OPERATORS = ["UNION ALL", "UNION ALL", "UNION", "INTERSECT", "INTERSECT ALL", "EXCEPT", "EXCEPT ALL"];
/** Joins stop growing past about this many rows. */
const MAX_ROWS = 3000;

/** Writes queries whose rows are fully determined. A query or a FROM clause is `{ sql, columns, rows }`. */
class Queries extends Expressions {
  names = 0;
  /** The queries of the WITH clause, each of which may be read more than once. */
  shared = [];

  newName(prefix) {
    return prefix + ++this.names;
  }

  relation(depth) {
    const alias = this.newName("r");
    const stored = () =>
      this.shared.length > 0 && this.chance(40) ? this.pick(this.shared) : { ...this.pick(TABLES), columns: COLUMNS };
    const { name, sql, columns, rows } = depth > 0 && this.chance(55) ? this.query(depth - 1) : stored();
    return {
      sql: `${name ?? `(${sql})`} AS ${alias}`,
      rows,
      columns: columns.map((column) => ({ ...column, sql: `${alias}.${column.name}` })),
    };
  }

  join(left, right, conditions) {
    const columns = [...left.columns, ...right.columns];
    const rows = Math.max(left.rows, right.rows, (left.rows * right.rows) / 5);
    const kind = rows > MAX_ROWS ? this.pick(["SEMI", "ANTI"]) : this.pick(JOINS);
    const link = this.link(left.columns, right.columns);
    if (kind === "INNER" && left.rows * right.rows <= MAX_ROWS && this.chance(35)) {
      if (this.chance(85)) conditions.push(link);
      return { sql: `${left.sql} CROSS JOIN ${right.sql}`, columns, rows: left.rows * right.rows };
    }
    const sql = `${left.sql} ${kind} JOIN ${right.sql} ON ${link}`;
    return kind === "SEMI" || kind === "ANTI" ? { ...left, sql } : { sql, columns, rows };
  }

  /** Gives the text from FROM to the end of WHERE. */
  source(depth) {
    const conditions = [];
    let from = this.relation(depth);
    for (let joins = this.pick(depth > 0 ? [0, 1, 1, 2, 3, 4] : [0, 0, 0, 1, 2]); joins > 0; joins--)
      from = this.join(from, this.relation(depth), conditions);
    if (this.chance(45)) conditions.push(this.condition(from.columns));
    if (depth > 0 && this.chance(25)) conditions.push(this.subqueryCondition(from.columns, depth - 1));
    const guarded = this.chance(15) ? from.columns.find((column) => column.type === "int") : undefined;
    if (guarded) conditions.push(`${guarded.sql} <> 0`);
    return {
      sql: `FROM ${from.sql}${conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : ""}`,
      columns: from.columns.map((column) => (column === guarded ? { ...column, isNonZero: true } : column)),
      rows: from.rows,
    };
  }

  /** A subquery's text from FROM on, and its columns. It is correlated by an equality or not at all. */
  inner(outer, depth) {
    const { sql, columns } = this.relation(depth);
    const key = this.pick(columns);
    const conditions = [
      ...(this.chance(65) ? [`${key.sql} = ${this.column(outer, key.type)}`] : []),
      ...(this.chance(40) ? [this.condition(columns, 1)] : []),
    ];
    return { sql: `FROM ${sql} WHERE ${conditions.join(" AND ") || "true"}`, columns };
  }

  scalarSubquery(outer, depth) {
    const inner = this.inner(outer, depth);
    const { sql, type } = this.aggregate(inner.columns);
    return { sql: `(SELECT ${sql} ${inner.sql})`, type };
  }

  subqueryCondition(outer, depth) {
    const not = this.chance(45) ? "NOT " : "";
    const condition = this.oneOf(
      () => {
        const { sql, columns } = this.inner(outer, depth);
        const other = this.pick(columns);
        return `${not}EXISTS (SELECT 1 ${sql}${this.chance(30) ? ` AND ${other.sql} <> ${this.column(outer, other.type)}` : ""})`;
      },
      () => {
        const { sql, columns } = this.inner(outer, depth);
        const item = this.pick(columns);
        return `${this.column(outer, item.type)} ${not}IN (SELECT ${item.sql} ${sql})`;
      },
      () => {
        const { sql, type } = this.scalarSubquery(outer, depth);
        return `${this.column(outer, type)} ${this.comparison()} ${sql}`;
      },
    );
    return this.chance(20) ? `(${condition} OR ${this.condition(outer, 0)})` : `(${condition})`;
  }

  /** A column keeps its name where it can, and so its identity, which a second use of its table then shares. */
  select(items, rest, rows, prefix = "") {
    const taken = new Set();
    const columns = items.map((item) => {
      const name = item.name && !taken.has(item.name) && this.chance(75) ? item.name : this.newName("c");
      taken.add(name);
      return { ...item, name };
    });
    const list = columns.map(({ sql, name }, index) => (name === items[index].name ? sql : `${sql} AS ${name}`));
    return { sql: `SELECT ${prefix}${list.join(", ")} ${rest}`, columns, rows };
  }

  item(columns) {
    const type = this.pick(TYPES);
    return this.chance(70) ? this.pick(columns) : { type, sql: this.value(columns, type, 2) };
  }

  projection(depth) {
    const { sql, columns, rows } = this.source(depth);
    const items = this.several(2, 4, () => this.item(columns));
    if (depth > 0 && this.chance(10)) items.push(this.scalarSubquery(columns, depth - 1));
    return this.select(items, sql, rows, this.chance(15) ? "DISTINCT " : "");
  }

  grouping(depth) {
    const { sql, columns, rows } = this.source(depth);
    const keys = [...new Set(this.several(this.chance(15) ? 0 : 1, 2, () => this.pick(columns)))];
    const list = keys.map((key) => key.sql).join(", ");
    const hasSets = keys.length > 0 && this.chance(20);
    // With no rows, Spark gives no row for the empty set and DuckDB gives one. HAVING drops it.
    const by = hasSets
      ? this.pick([`ROLLUP (${list})`, `CUBE (${list})`, `GROUPING SETS ((${list}), (${keys[0].sql}))`])
      : list;
    const having = hasSets || this.chance(20) ? ` HAVING count(*) > ${this.below(2)}` : "";
    const items = [...keys, ...this.several(1, 3, () => this.aggregate(columns))];
    if (hasSets) items.push({ type: "int", sql: `CAST(grouping(${keys[0].sql}) AS INT)` });
    return this.select(
      items,
      `${sql}${keys.length > 0 ? ` GROUP BY ${by}` : ""}${having}`,
      Math.min(rows, 6 ** keys.length),
    );
  }

  windowing(depth) {
    const { sql, columns, rows } = this.source(depth);
    const kept = [...new Set(this.several(2, 3, () => this.pick(columns)))];
    return this.select([...kept, this.window(kept)], sql, rows);
  }

  setOperation(depth) {
    const types = this.several(1, 3, () => this.pick(TYPES));
    const [left, right] = [this.source(depth), this.source(0)].map(({ sql, columns, rows }) =>
      this.select(
        types.map((type) => ({ type, sql: this.value(columns, type) })),
        sql,
        rows,
      ),
    );
    return {
      sql: `(${left.sql}) ${this.pick(SET_OPERATORS)} (${right.sql})`,
      columns: left.columns,
      rows: left.rows + right.rows,
    };
  }

  sorted({ sql, columns, rows }) {
    const order = this.order(columns.map(({ name }) => ({ sql: name })));
    return { sql: `SELECT * FROM (${sql}) AS ${this.newName("r")} ORDER BY ${order}`, columns, rows };
  }

  query(depth) {
    const query =
      this[this.pick(["projection", "projection", "projection", "grouping", "grouping", "windowing", "setOperation"])](
        depth,
      );
    if (!this.chance(12)) return query;
    const rows = this.pick([0, 1, 5, 5, 30, 30]);
    return { ...query, sql: `${this.sorted(query).sql} LIMIT ${rows}${this.chance(30) ? " OFFSET 2" : ""}`, rows };
  }
}

export function randomQuery(seed) {
  const queries = new Queries(seed);
  if (queries.chance(35)) queries.shared.push({ ...queries.query(0), name: "shared" });
  const isOrdered = queries.chance(25);
  const query = queries.query(queries.pick([1, 1, 2]));
  const { sql, columns } = isOrdered ? queries.sorted(query) : query;
  return {
    sql: queries.shared.map((each) => `WITH ${each.name} AS (${each.sql}) `).join("") + sql,
    columns,
    isOrdered,
  };
}
