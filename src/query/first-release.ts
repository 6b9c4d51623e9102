import type { Program, Step } from "../runtime/execution/program.js";
import { rowValueAppender } from "../runtime/rows/from-rows.js";
import { type CallableQuery, defineQuery, type ModuleInfo } from "./define-query.js";
import type { PartitionChoice } from "./result.js";

function fixesPartitions(step: Step): boolean {
  if (step.kind === "exchange") return "count" in step.into;
  return step.kind === "coalesce" || (step.kind === "range" && step.partitions !== undefined);
}

/** What the first release's modules call. They name no appender, and do not say whether they keep their partitions. */
export function defineQueryV1(program: Program, info: ModuleInfo): CallableQuery {
  const choice: PartitionChoice = { keepsPartitions: program.steps.some(fixesPartitions) };
  return defineQuery({ ...program, ...choice }, { ...info, appender: rowValueAppender });
}
