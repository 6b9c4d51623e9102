import type { Program } from "../runtime/execution/program.js";
import { rowValueAppender } from "../runtime/rows/from-rows.js";
import { type CallableQuery, defineQuery, type ModuleInfo } from "./define-query.js";

/** What the first release's modules call. They take parameters of any type without naming an appender. */
export function defineQueryV1(program: Program, info: ModuleInfo): CallableQuery {
  return defineQuery(program, { ...info, appender: rowValueAppender });
}
