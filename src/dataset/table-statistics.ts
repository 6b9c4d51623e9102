import type { Plan, Table } from "../plan/plan.js";
import { inputsOf, rewritePlan } from "../plan/traverse.js";
import { estimatedRows } from "../runtime/execution/scans.js";
import { planScan, type ScanRequest, type TableStatistics } from "../runtime/source.js";

type Reading = Pick<ScanRequest, "timeZone" | "caseSensitive">;

/** The tables that a join reads, and whose sources might tell the sizes that the plan lacks. */
export function unsizedTables(plan: Plan, isJoined = false): Table[] {
  if (plan.kind === "scan") return isJoined && plan.table.source && !plan.table.statistics ? [plan.table] : [];
  return inputsOf(plan).flatMap((input) => unsizedTables(input, isJoined || plan.kind === "join"));
}

async function statisticsOf(
  { source, schema }: Table,
  { timeZone, caseSensitive }: Reading,
): Promise<TableStatistics | undefined> {
  const request = { schema, columns: schema, timeZone, caseSensitive };
  if (source!.statistics) return source!.statistics(request);
  const splits = await source![planScan](request);
  const isStreamed = splits.some(({ rows, bytes }) => rows === undefined && bytes === 0);
  return isStreamed ? undefined : { rows: estimatedRows(splits, schema.length) };
}

/** Asks sources about their rows. It asks for each action, since files change. */
export async function withStatistics(plan: Plan, reading: Reading): Promise<Plan> {
  const tables = [...new Set(unsizedTables(plan))];
  const sized = new Map(
    await Promise.all(
      tables.map(async (table) => [table, { ...table, statistics: await statisticsOf(table, reading) }] as const),
    ),
  );
  return rewritePlan(plan, (node) =>
    node.kind === "scan" && sized.has(node.table) ? { ...node, table: sized.get(node.table)! } : node,
  );
}
