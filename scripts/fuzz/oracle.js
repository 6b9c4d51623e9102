import { askSpark } from "../golden/spark.js";

/**
 * A case is an expression over a table. What an engine makes of it is a verdict: the expression's `type`, and for each
 * row a cell that holds a `value` or an `error`.
 * @typedef {{ sql: string, table: string, rowCount: number }} Case
 * @typedef {{ type?: string, cells: ({ value: unknown } | { error: string, message?: string })[] }} Verdict
 */

/** The error of a row that is known to fail, and whose code was not asked for. */
export const SOME_ERROR = "SOME_ERROR";

export function selectAll(table, columns) {
  return `SELECT ${columns.map((sql, at) => `${sql} AS c${at}`).join(", ")} FROM ${table}`;
}

export function selectRow(table, sql, id) {
  return `${selectAll(table, [sql])} WHERE id = ${id}`;
}

/** The expression on the rows that do not fail, and null on the others. */
export function onlyWhereItWorks(sql, cells) {
  return `CASE WHEN id IN (${[-1, ...cells.flatMap((cell, id) => (cell.error ? [] : [id]))].join(", ")}) THEN ${sql} END`;
}

/** Null exactly where the expression fails: on a date, Spark's try_add swallows its arguments' errors too. */
function probe(sql) {
  return `try_add(DATE'2000-01-01', CASE WHEN id >= 0 THEN hash(${sql}) & 0 END)`;
}

/** Evaluates one column for each case, with one statement a table. A statement that fails is split until it is alone. */
async function askColumns(groups, columnOf) {
  const answers = new Map();
  while (groups.length > 0) {
    const [outcomes] = await askSpark([groups.map((group) => selectAll(group[0].table, group.map(columnOf)))]);
    groups = groups.flatMap((group, index) => {
      const { error, columns, rows } = outcomes[index];
      if (error && group.length > 1) return group.map((item) => [item]);
      group.forEach((item, at) =>
        answers.set(item, error ? { error } : { type: columns[at][1], values: rows.map((row) => row[at]) }),
      );
      return [];
    });
  }
  return answers;
}

/**
 * Spark's verdicts. It is asked which rows fail, then for the values of the others, and then, since each takes a
 * statement of its own, for the error code of each case's first failing row.
 * @param {Case[][]} groups cases that share a table
 * @returns {Promise<Map<Case, Verdict>>}
 */
export async function sparkVerdicts(groups) {
  const verdicts = new Map();
  for (const [item, { error, values }] of await askColumns(groups, ({ sql }) => probe(sql))) {
    const fails = (id) => error !== undefined || values[id] === null;
    verdicts.set(item, {
      cells: Array.from({ length: item.rowCount }, (_, id) => (fails(id) ? { error: SOME_ERROR } : {})),
    });
  }
  for (const [item, answer] of await askColumns(groups, (item) =>
    onlyWhereItWorks(item.sql, verdicts.get(item).cells),
  )) {
    if (answer.error) throw new Error(`Spark refuses a generated expression with ${answer.error}: ${item.sql}`);
    const { cells } = verdicts.get(item);
    verdicts.set(item, {
      type: answer.type,
      cells: cells.map((cell, id) => (cell.error ? cell : { value: answer.values[id] })),
    });
  }
  const failing = [...verdicts]
    .map(([item, { cells }]) => ({ item, cells, id: cells.findIndex((cell) => cell.error) }))
    .filter(({ id }) => id >= 0);
  const [outcomes] = await askSpark([failing.map(({ item, id }) => selectRow(item.table, item.sql, id))]);
  failing.forEach(({ cells, id }, at) => (cells[id] = { error: outcomes[at].error ?? SOME_ERROR }));
  return verdicts;
}
