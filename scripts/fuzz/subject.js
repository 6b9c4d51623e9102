import { askFlintset } from "../golden/flintset.js";
import { onlyWhereItWorks, selectAll, selectRow } from "./oracle.js";

async function ask(sql) {
  const [outcome] = await askFlintset([sql]);
  return outcome;
}

async function cellOf(item, id) {
  const { error, message, rows } = await ask(selectRow(item, id));
  return error ? { error, message } : { value: rows[0][0] };
}

/**
 * Flintset's verdicts on cases that share a table. The rows that work on Spark run as one statement, so that the cases
 * share a loop and their common parts. Each row that fails there runs alone.
 * @param {import("./oracle.js").Case[]} group
 * @param {Map<import("./oracle.js").Case, import("./oracle.js").Verdict>} expected
 */
export async function flintsetVerdicts(group, expected) {
  const columns = group.map((item) => {
    const { cells } = expected.get(item);
    return cells.some((cell) => cell.error) ? onlyWhereItWorks(item.sql, cells) : item.sql;
  });
  const together = await ask(selectAll(group[0].table, columns));
  const verdicts = [];
  if (together.error && group.length > 1) {
    for (const item of group) verdicts.push(...(await flintsetVerdicts([item], expected)));
    if (verdicts.some((verdict) => verdict.type === undefined)) return verdicts;
    throw new Error(
      `Expressions that work apart fail together: ${together.message}\n${selectAll(group[0].table, columns)}`,
    );
  }
  for (const [at, item] of group.entries()) {
    const cells = [];
    for (const [id, { error }] of expected.get(item).cells.entries()) {
      cells.push(error || together.error ? await cellOf(item, id) : { value: together.rows[id][at] });
    }
    const failsOnlyTogether =
      together.error && cells.every((cell, id) => !cell.error || expected.get(item).cells[id].error);
    verdicts.push({ type: together.columns?.[at][1], cells: failsOnlyTogether ? cells.map(() => together) : cells });
  }
  return verdicts;
}
