import { definitionFor } from "../../expressions/registry.js";
import type { Frame, FrameBound, WindowCall } from "../../plan/expression.js";

function holdsOwnRow({ start, end }: Frame): boolean {
  const offset = (bound: FrameBound): number => (typeof bound === "string" ? 0 : Number(bound.value));
  return offset(start) <= 0 && offset(end) >= 0;
}

/** A call over a window. An aggregate can be null where its frame can be empty. */
export function windowCall(
  written: WindowCall["call"],
  { partitionBy, orderBy, frame }: Pick<WindowCall, "partitionBy" | "orderBy" | "frame">,
): WindowCall {
  const canBeEmpty = written.kind === "aggregate" && (written.filter !== undefined || !holdsOwnRow(frame));
  const nullable = written.nullable || (canBeEmpty && definitionFor(written).nulls === "emptyGroup");
  return { kind: "window", call: { ...written, nullable }, partitionBy, orderBy, frame, type: written.type, nullable };
}
