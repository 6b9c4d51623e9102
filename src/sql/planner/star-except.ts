import type { Context, Relation } from "../../analyzer/relation.js";
import { expandStar } from "../../analyzer/resolve.js";
import { resolveName, scopeOf, subscript } from "../../analyzer/scope.js";
import { contains, type Expression, keyOf, literal } from "../../plan/expression.js";
import { aliased, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { FlintsetError } from "../../runtime/errors.js";
import { STRING } from "../../schema/data-types.js";
import type { StarExcept } from "../query.js";

/** Whether `part` is `whole`, or a field of it at any depth. */
function isWithin(part: Expression, whole: Expression): boolean {
  return contains(part, (node) => keyOf(node) === keyOf(whole));
}

/** The items that `* EXCEPT (...)` stands for. A struct that loses a field is made again from the others. */
export function expandStarExcept(context: Context, input: Relation, { parts, except }: StarExcept): Syntax[] {
  const scope = scopeOf(input.columns);
  const columns = expandStar(context, scope, parts);
  const excluded = except.map((name) => resolveName(context, { layers: [columns] }, name));
  const twice = excluded.findIndex((one, at) => excluded.some((other, index) => index !== at && isWithin(one, other)));
  if (twice >= 0) {
    throw new FlintsetError("EXCEPT_OVERLAPPING_COLUMNS", `EXCEPT removes '${except[twice].join(".")}' twice`, {
      advice: "Name each column or field once.",
    });
  }

  const remainder = (name: string, value: Expression): Syntax[] => {
    const lost = excluded.filter((part) => isWithin(part, value));
    const as = (child: Syntax): Syntax[] => [aliased(child, name)];
    if (lost.length === 0) return value.kind === "attribute" ? [resolvedSyntax(value)] : as(resolvedSyntax(value));
    if (keyOf(lost[0]) === keyOf(value)) return [];
    if (value.type.kind !== "struct") {
      throw new FlintsetError(
        "EXCEPT_NESTED_COLUMN_INVALID_TYPE",
        `EXCEPT names a part of '${name}', which is not a struct`,
      );
    }
    const args = value.type.fields.flatMap((field) =>
      remainder(field.name, subscript(context, value, literal(field.name, STRING))),
    );
    return as({ kind: "call", name: "struct", args });
  };
  return columns.flatMap(({ name, expression }) => remainder(name, expression));
}
