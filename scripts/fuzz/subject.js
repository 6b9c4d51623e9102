import { askFlintset } from "../golden/flintset.js";
import { onlyWhereItWorks, selectAll, selectRow } from "./oracle.js";

/** Runs statements over the view `t`, so that the table is planned only once. */
async function ask(table, statements) {
  const [, ...outcomes] = await askFlintset([`CREATE TEMP VIEW t AS SELECT * FROM ${table}`, ...statements]);
  return outcomes;
}

function cellOf({ error, message, rows }, row, column) {
  return error ? { error, message } : { value: rows[row][column] };
}

/**
 * Flintset's verdicts on cases that share a table. The rows that work on Spark run as one statement, so that the cases
 * share a loop and their common parts. Each row that fails there runs alone.
 * @param {import("./oracle.js").Case[]} group
 * @param {Map<import("./oracle.js").Case, import("./oracle.js").Verdict>} expected
 */
export async function flintsetVerdicts(group, expected) {
  const { table } = group[0];
  const cellsOf = (item) => expected.get(item).cells;
  const columns = group.map((item) =>
    cellsOf(item).some((cell) => cell.error) ? onlyWhereItWorks(item.sql, cellsOf(item)) : item.sql,
  );
  const [together] = await ask(table, [selectAll("t", columns)]);
  if (together.error && group.length > 1) {
    const halves = [group.slice(0, group.length >> 1), group.slice(group.length >> 1)];
    const verdicts = [
      ...(await flintsetVerdicts(halves[0], expected)),
      ...(await flintsetVerdicts(halves[1], expected)),
    ];
    if (verdicts.some((verdict) => verdict.type === undefined)) return verdicts;
    throw new Error(`Expressions that work apart fail together: ${together.message}\n${selectAll(table, columns)}`);
  }
  const runsAlone = (cell) => cell.error ?? together.error;
  const alone = await ask(
    table,
    group.flatMap((item) => cellsOf(item).flatMap((cell, id) => (runsAlone(cell) ? selectRow("t", item.sql, id) : []))),
  );
  return group.map((item, at) => {
    const cells = cellsOf(item).map((cell, id) =>
      runsAlone(cell) ? cellOf(alone.shift(), 0, 0) : cellOf(together, id, at),
    );
    const failsOnlyTogether = together.error && cells.every((cell, id) => !cell.error || cellsOf(item)[id].error);
    return { type: together.columns?.[at][1], cells: failsOnlyTogether ? cells.map(() => cellOf(together)) : cells };
  });
}
