import { lateralView } from "../../analyzer/generate.js";
import { commonNames, joinOn, joinUsing } from "../../analyzer/join.js";
import { limit, rename, values } from "../../analyzer/operations.js";
import { pivot } from "../../analyzer/pivot.js";
import { type Context, type Relation, relationOf, sameName } from "../../analyzer/relation.js";
import { compareSets, distinct, union } from "../../analyzer/set-operations.js";
import { forSeveralReaders } from "../../analyzer/share.js";
import { lateralJoin } from "../../analyzer/subqueries/lateral.js";
import { rewriteSubqueries } from "../../analyzer/subqueries/rewrite.js";
import { unpivot } from "../../analyzer/unpivot.js";
import { ONE_ROW } from "../../plan/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { Join, NamedQuery, Query, Select, SetOperation, SortKey, TableAlias } from "../query.js";
import { type Catalog, findTable, noTable } from "./catalog.js";
import { rowCountOf } from "./row-count.js";
import { requireModestPlan } from "./plan-size.js";
import { planSelect } from "./select.js";
import { planTableFunction } from "./table-functions.js";

export function planQuery({ context: given, tables }: Catalog, query: Query): Relation {
  const context: Context = {
    ...given,
    planQuery: (inner, nested) => planQuery({ context: inner, tables }, nested as Query),
  };
  const { plan: written, columns } = planNode({ context, tables }, query);
  requireModestPlan(written);
  const plan = rewriteSubqueries(context, written);
  requireModestPlan(plan);
  return { plan, columns };
}

/** A view or a common table expression. */
export function planNamedQuery(catalog: Catalog, { query, columns }: NamedQuery): Plan {
  return rename(planQuery(catalog, query), undefined, columns).plan;
}

function planNode(catalog: Catalog, query: Query): Relation {
  const { context } = catalog;
  switch (query.kind) {
    case "table": {
      const table = findTable(catalog, query.name);
      if (!table) throw noTable(catalog, query.name);
      return relationOf(table.plan, query.name);
    }
    case "values":
    case "tableFunction":
      return planAliased(catalog, query, {});
    case "aliased":
      return planAliased(catalog, query.input, query.alias);
    case "select":
      return planSelectFrom(catalog, query, []);
    case "sort": {
      const { input, keys } = query;
      // Only a SELECT's own ORDER BY can use the columns and aggregates that it does not select.
      return planSelectFrom(catalog, input.kind === "select" ? input : selectAll(input), keys);
    }
    case "limit": {
      const input = planQuery(catalog, query.input);
      const count = query.limit ? rowCountOf(context, input, query.limit, "LIMIT") : Infinity;
      return limit(input, count, query.offset && rowCountOf(context, input, query.offset, "OFFSET"));
    }
    case "join":
      if (query.isLateral) return planLateralJoin(context, query, planQuery(catalog, query.left));
      return planJoin(context, query, planQuery(catalog, query.left), planQuery(catalog, query.right));
    case "setOperation":
      return planSetOperation(context, query, planQuery(catalog, query.left), planQuery(catalog, query.right));
    case "lateralView": {
      const view = { names: query.alias.columns, qualifier: query.alias.name, outer: query.outer };
      return lateralView(context, planQuery(catalog, query.input), query.call, view);
    }
    case "pivot":
      return pivot(context, planQuery(catalog, query.input), query.clauses);
    case "unpivot":
      return unpivot(context, planQuery(catalog, query.input), query.clauses);
    case "with":
      return planQuery(withDefinitions(catalog, query.definitions), query.input);
  }
}

function selectAll(from: Query): Select {
  return { kind: "select", distinct: false, items: [{ kind: "star", parts: [] }], from };
}

function planSelectFrom(catalog: Catalog, query: Select, orderBy: readonly SortKey[]): Relation {
  return planSelect(catalog.context, query.from ? planQuery(catalog, query.from) : relationOf(ONE_ROW), query, orderBy);
}

function planAliased(catalog: Catalog, input: Query, { name, columns }: TableAlias): Relation {
  if (input.kind === "values") return rename(values(catalog.context, input.rows, columns), name);
  if (input.kind === "tableFunction") return rename(planTableFunction(catalog.context, input.call, columns), name);
  return rename(planQuery(catalog, input), name, columns);
}

function planJoin(context: Context, { type: written, on, using }: Join, left: Relation, right: Relation): Relation {
  const type = written === "cross" ? "inner" : written;
  if (using === undefined) return joinOn(context, type, left, right, on);
  return joinUsing(context, type, left, right, using === "natural" ? commonNames(context, left, right) : using);
}

function planLateralJoin(context: Context, { type, right, on, using }: Join, left: Relation): Relation {
  const advice = "Write an inner, cross or left join, with ON.";
  if (type !== "inner" && type !== "cross" && type !== "left")
    throw new FlintsetError("INVALID_LATERAL_JOIN_TYPE", `a ${type} join cannot be LATERAL`, { advice });
  if (using === undefined) return lateralJoin(context, type === "left" ? type : "inner", left, right, on);
  const code = using === "natural" ? "INCOMPATIBLE_JOIN_TYPES" : "UNSUPPORTED_FEATURE.LATERAL_JOIN_USING";
  throw new FlintsetError(code, "a LATERAL join cannot match columns by name", { advice });
}

function planSetOperation(
  context: Context,
  { operator, all }: SetOperation,
  left: Relation,
  right: Relation,
): Relation {
  if (operator !== "union") return compareSets(context, operator, all, left, right);
  const both = union(context, left, right);
  return all ? both : distinct(both);
}

function withDefinitions(outer: Catalog, definitions: readonly NamedQuery[]): Catalog {
  return definitions.reduce((catalog, definition, index) => {
    const { name } = definition;
    if (definitions.slice(0, index).some((earlier) => sameName(catalog.context, earlier.name, name))) {
      throw new FlintsetError("DUPLICATED_CTE_NAMES", `WITH defines '${name}' twice`, { advice: "Rename one." });
    }
    return {
      ...catalog,
      tables: [...catalog.tables, { name, plan: forSeveralReaders(planNamedQuery(catalog, definition)) }],
    };
  }, outer);
}
