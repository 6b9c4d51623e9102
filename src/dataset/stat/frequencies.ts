import { filter, requireCount } from "../../analyzer/operations.js";
import { relationOf } from "../../analyzer/relation.js";
import { callColumn, type ColumnNode, toSyntax } from "../../column/column.js";
import { rowsSource } from "../../io/rows/source.js";
import { scanNode } from "../../plan/nodes.js";
import { callSyntax } from "../../plan/syntax.js";
import { FlintsetError } from "../../runtime/errors.js";
import { LONG, STRING } from "../../schema/data-types.js";
import type { DatasetNode } from "../dataset.js";
import { castTo, entriesOf, invalidArgument } from "../na/inputs.js";
import { columnOf, requireBetween } from "./inputs.js";

/** Spark's limit for a pivot. */
const MOST_COLUMNS = 10_000;

export async function crosstab(input: DatasetNode, left: string, right: string): Promise<DatasetNode> {
  const [row, column] = [left, right].map((name) =>
    callColumn("coalesce", [columnOf(input, name).column.cast("string"), "null"]),
  );
  const counts = input.groupBy({ row, column }).count().orderBy("column");
  const cells = (await counts.collect()) as { row: string; column: string; count: number }[];
  const places = new Map([...new Set(cells.map((cell) => cell.column))].map((heading, index) => [heading, index + 1]));
  if (places.size > MOST_COLUMNS) {
    throw new FlintsetError(
      "TOO_MANY_PIVOT_VALUES",
      `'${right}' has ${places.size} distinct values, and each would be a column`,
      {
        advice: `The most is ${MOST_COLUMNS}. Use groupBy and count instead.`,
      },
    );
  }
  const rows = new Map<string, (string | number)[]>();
  for (const cell of cells) {
    if (!rows.has(cell.row)) rows.set(cell.row, [cell.row, ...new Array<number>(places.size).fill(0)]);
    rows.get(cell.row)![places.get(cell.column)!] = cell.count;
  }
  // The table is built by position, since a heading can be any text.
  const headings = [`${left}_${right}`, ...places.keys()];
  const schema = headings.map((_, index) => ({
    name: String(index),
    type: index === 0 ? STRING : LONG,
    nullable: false,
  }));
  const source = rowsSource([...rows.values()].map((values) => ({ ...values })));
  return input
    .derive(() => relationOf(scanNode({ name: "crosstab", schema, source })))
    .orderBy("0")
    .toDF(...headings);
}

/** It is exact, where Spark's may list rarer values too. */
export function freqItems(input: DatasetNode, names: readonly string[], support: number): DatasetNode {
  input.engine.analyze(() => {
    requireBetween(support, "the support", 1e-4, 1);
    if (names.length === 0) throw invalidArgument("freqItems is given no columns", "Name at least one.");
  });
  const total = input.agg({ total: callColumn("count", []) });
  const lists = [...new Set(names)].map((name) => {
    const counts = input.groupBy({ item: columnOf(input, name).column }).count();
    // A struct is never null, so it carries a null item into the list.
    const list = counts
      .crossJoin(total)
      .where((c: Record<string, ColumnNode>) => c.count.divide(c.total).geq(support))
      .agg("sort_array(collect_list(struct(item))).item");
    return list.toDF(`${name}_freqItems`);
  });
  return lists.reduce((row, list) => row.crossJoin(list));
}

export function sampleBy(input: DatasetNode, name: string, fractions: unknown, seed: number): DatasetNode {
  const { column, type } = columnOf(input, name);
  return input.derive((context, { relation }) => {
    const cases = entriesOf(fractions, "the fractions").flatMap(([key, fraction]) => [
      callSyntax("<=>", column.syntax, castTo(toSyntax(key), type)),
      toSyntax(requireBetween(fraction, `the fraction for ${String(key)}`, 0, 1)),
    ]);
    const draw = callSyntax("rand", toSyntax(requireCount(seed, "the seed", Number.MIN_SAFE_INTEGER)));
    return filter(
      context,
      relation,
      cases.length === 0 ? toSyntax(false) : callSyntax("<", draw, callSyntax("when", ...cases, toSyntax(0))),
    );
  });
}
