import { applyCast, composerFor } from "../../expressions/apply.js";
import { foldOrThrow } from "../../expressions/fold.js";
import { printExpression } from "../../expressions/print.js";
import type { Expression, Frame, FrameBound, Literal, SortKey } from "../../plan/expression.js";
import type { BoundSyntax, WindowSyntax } from "../../plan/syntax.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isNumeric } from "../../schema/data-types.js";
import type { Context } from "../relation.js";
import type { Resolver } from "../scope.js";

const MICROS_A_DAY = 86_400_000_000n;
const INTERVALS = ["year_month_interval", "day_time_interval"];

function refusal(reason: string, problem: string, advice: string): FlintsetError {
  return new FlintsetError(`DATATYPE_MISMATCH.${reason}`, problem, { advice });
}

/** A distance along a sort key, as the type that is added to it. */
function alongKey(context: Context, distance: Literal, order: readonly SortKey[]): Literal {
  if (order.length > 1) {
    throw refusal(
      "RANGE_FRAME_MULTI_ORDER",
      `a RANGE frame with a distance has ${order.length} sort keys`,
      "Sort by one, or use ROWS.",
    );
  }
  const { type } = order[0].expression;
  if (isNumeric(type) && isNumeric(distance.type))
    return foldOrThrow(applyCast(context, distance, type, false), context.timeZone)!;
  if (fitsTime(type, distance)) return distance;
  const isMeasured = isNumeric(type) || ["date", "timestamp", "timestamp_ntz", ...INTERVALS].includes(type.kind);
  throw refusal(
    isMeasured ? "RANGE_FRAME_INVALID_TYPE" : "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
    `a sort key of type ${typeName(type)} cannot take a RANGE of ${printExpression(distance)}`,
    "A number takes a number, a date takes days or months, and a timestamp takes an interval.",
  );
}

function fitsTime({ kind }: DataType, { type, value }: Literal): boolean {
  if (kind === "date" && type.kind === "day_time_interval") return (value as bigint) % MICROS_A_DAY === 0n;
  if (kind === "date") return type.kind === "int" || type.kind === "year_month_interval";
  return INTERVALS.includes(type.kind) && [type.kind, "timestamp", "timestamp_ntz"].includes(kind);
}

function constantDistance(context: Context, written: Expression, isPreceding: boolean): Literal {
  const distance = foldOrThrow(written, context.timeZone);
  if (distance === undefined || distance.value === null || Number.isNaN(distance.value)) {
    throw refusal(
      "SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE",
      `a frame's bound is ${printExpression(written)}`,
      "Give a constant number or interval.",
    );
  }
  return isPreceding ? foldOrThrow(composerFor(context).call("unary -", distance), context.timeZone)! : distance;
}

/** A window's frame, which without ROWS or RANGE runs to the last of the row's peers. */
export function resolveFrame(
  context: Context,
  { frame }: WindowSyntax,
  order: readonly SortKey[],
  resolve: Resolver,
): Frame {
  if (!frame)
    return order.length > 0
      ? { unit: "range", start: "unbounded", end: "current" }
      : { unit: "rows", start: "unbounded", end: "unbounded" };
  const { unit } = frame;
  const boundOf = (bound: BoundSyntax, isStart: boolean): FrameBound => {
    if (bound !== "current" && bound.distance === undefined) {
      if (bound.isPreceding === isStart) return "unbounded";
      throw refusal(
        "SPECIFIED_WINDOW_FRAME_INVALID_BOUND",
        isStart ? "a frame starts at UNBOUNDED FOLLOWING" : "a frame ends at UNBOUNDED PRECEDING",
        "Give the earlier bound first.",
      );
    }
    if (unit === "range" && order.length === 0)
      throw refusal("RANGE_FRAME_WITHOUT_ORDER", "a RANGE frame has no sort key", "Give the window an order.");
    if (bound === "current") return bound;
    const distance = constantDistance(context, resolve(context, { layers: [[]] }, bound.distance!), bound.isPreceding);
    if (unit === "range") return alongKey(context, distance, order);
    if (distance.type.kind === "int") return distance;
    throw refusal(
      "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
      `a ROWS frame has a distance of type ${typeName(distance.type)}`,
      "Give an INT, or use RANGE.",
    );
  };
  const [start, end] = [boundOf(frame.start, true), boundOf(frame.end, false)];
  if (typeof start === "string" || typeof end === "string") return { unit, start, end };
  if (start.type.kind !== end.type.kind) {
    throw refusal(
      "SPECIFIED_WINDOW_FRAME_DIFF_TYPES",
      `a frame's bounds are of types ${typeName(start.type)} and ${typeName(end.type)}`,
      "Give both in one type.",
    );
  }
  if ((start.value as number) <= (end.value as number)) return { unit, start, end };
  throw refusal(
    "SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON",
    "a frame starts after it ends",
    "Give the earlier bound first.",
  );
}
