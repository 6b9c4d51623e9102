import { filter } from "../../analyzer/operations.js";
import { type Context, type Relation, sameName } from "../../analyzer/relation.js";
import { select, type SelectClauses } from "../../analyzer/select.js";
import { literal } from "../../plan/expression.js";
import { resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { INT } from "../../schema/data-types.js";
import type { Select, SortKey } from "../query.js";
import { expandStarExcept } from "./star-except.js";

/** Everything in a SELECT but its FROM, which is planned already. */
export function planSelect(outer: Context, from: Relation, query: Select, orderBy: readonly SortKey[]): Relation {
  const context = { ...outer, windows: query.windows };
  const input = query.where ? filter(context, from, query.where) : from;
  const clauses: SelectClauses = {
    items: query.items.flatMap((item) =>
      item.kind === "starExcept" ? expandStarExcept(context, input, item) : [item],
    ),
    groupBy: query.groupBy && !query.groupingSets && meansAll(context, input, query.groupBy) ? "all" : query.groupBy,
    groupingSets: query.groupingSets,
    having: query.having,
    distinct: query.distinct,
    isSql: true,
  };
  const keys = orderBy.map((key) => key.child);
  if (meansAll(context, input, keys)) {
    const unsorted = select(context, input, clauses);
    const positions = unsorted.columns.map((_, at) => ({ ...orderBy[0], child: resolvedSyntax(literal(at + 1, INT)) }));
    if (meansAll(context, unsorted, keys)) return select(context, input, { ...clauses, orderBy: positions });
  }
  return select(context, input, { ...clauses, orderBy });
}

/** GROUP BY ALL and ORDER BY ALL, unless a column is called `all`. */
function meansAll(context: Context, relation: Relation, keys: readonly Syntax[]): boolean {
  const [key] = keys;
  if (keys.length !== 1 || key.kind !== "name" || key.parts.join(".").toLowerCase() !== "all") return false;
  return !relation.columns.some(({ attribute }) => sameName(context, attribute.name, key.parts[0]));
}
