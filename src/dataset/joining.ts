import { distinguish, joinOn, joinUsing } from "../analyzer/join.js";
import { type Context, type Relation, visibleColumns } from "../analyzer/relation.js";
import { toSyntax } from "../column/column.js";
import type { JoinType } from "../plan/plan.js";
import { FlintsetError } from "../runtime/errors.js";
import { parseExpression } from "../sql/parse.js";
import { columnsOf, conditionFrom } from "./arguments.js";

const JOIN_TYPES = new Map<string, JoinType>([
  ["inner", "inner"],
  ["cross", "inner"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["full", "full"],
  ["outer", "full"],
  ["fullouter", "full"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

function joinTypeOf(how: string): JoinType {
  const type = JOIN_TYPES.get(String(how).toLowerCase().replace("_", ""));
  if (type) return type;
  throw new FlintsetError("UNSUPPORTED_JOIN_TYPE", `no join type '${how}'`, {
    advice: "Use inner, left, right, full, semi, anti or cross.",
  });
}

/** `on` is a key's name, several names, SQL, a Column, or a callback over both sides. */
export function join(context: Context, left: Relation, other: Relation, on: unknown, how: string): Relation {
  const type = joinTypeOf(how);
  if (on === undefined) {
    throw new FlintsetError("JOIN_CONDITION_REQUIRED", "the join has no condition", {
      advice: "Name the key, or pass (left, right) => a condition. For every pair of rows, use crossJoin.",
    });
  }
  if (Array.isArray(on)) return joinUsing(context, type, left, other, on);
  if (typeof on === "string") {
    const isName = /^\w+$/.test(on) || visibleColumns(left).some((column) => column.name === on);
    return isName
      ? joinUsing(context, type, left, other, [on])
      : joinOn(context, type, left, other, parseExpression(on));
  }
  if (typeof on !== "function") return joinOn(context, type, left, other, toSyntax(on));
  const right = distinguish(left, other);
  return joinOn(context, type, left, right, conditionFrom(on(columnsOf(context, left), columnsOf(context, right))));
}
