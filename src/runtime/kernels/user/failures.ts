import { FlintsetError } from "../../errors.js";
import { isRecord } from "../../rows/from-rows.js";
import { describeValue } from "../../rows/misfit.js";

const MOST_SHOWN = 8;

function listOf(items: readonly string[]): string {
  return [...items.slice(0, MOST_SHOWN), ...(items.length > MOST_SHOWN ? ["..."] : [])].join(", ");
}

function describeInput(value: unknown, depth: number): string {
  if (depth === 0) return describeValue(value);
  if (Array.isArray(value)) {
    return `[${listOf(value.slice(0, MOST_SHOWN + 1).map((item) => describeInput(item, depth - 1)))}]`;
  }
  if (!isRecord(value)) return describeValue(value);
  return `{ ${listOf(Object.entries(value).map(([key, member]) => `${key}: ${describeInput(member, depth - 1)}`))} }`;
}

function describeCall(label: string, inputs: readonly unknown[]): string {
  return inputs.length === 0 ? label : `${label}, given ${listOf(inputs.map((input) => describeInput(input, 2)))},`;
}

/** The error for a user's function that threw. */
export function userFunctionThrew(label: string, inputs: readonly unknown[], cause: unknown): FlintsetError {
  const thrown = cause instanceof Error ? `${cause.name}: ${cause.message}` : describeValue(cause);
  const problem = `${describeCall(label, inputs)} threw ${thrown.replace(/\.$/, "")}`;
  return new FlintsetError("FAILED_EXECUTE_UDF", problem, { cause });
}

/** The error for a result that is not of the declared type. `fault` is the complaint of a row appender. */
export function userResultMisfit(label: string, inputs: readonly unknown[], fault: unknown): FlintsetError {
  if (!(fault instanceof FlintsetError)) return userFunctionThrew(label, inputs, fault);
  const problem = `${describeCall(label, inputs)} returned the wrong type: ${fault.problem}`;
  return new FlintsetError("INVALID_UDF_RESULT", problem, { advice: fault.advice });
}

/** An iterator over what a function returned where rows are expected. */
export function iterateUserResult(label: string, inputs: readonly unknown[], result: unknown): Iterator<unknown> {
  const iterate = (result as Iterable<unknown> | null | undefined)?.[Symbol.iterator];
  if (typeof iterate === "function") return iterate.call(result);
  const problem = `${describeCall(label, inputs)} returned ${describeValue(result)}, which is not iterable`;
  throw new FlintsetError("INVALID_UDF_RESULT", problem, { advice: "Return an array, or write a generator function." });
}
