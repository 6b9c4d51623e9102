import { type Context, sameName } from "../../analyzer/relation.js";
import { suggest } from "../../expressions/nearest.js";
import type { Plan } from "../../plan/plan.js";
import { FlintsetError } from "../../runtime/errors.js";

export interface NamedPlan {
  readonly name: string;
  readonly plan: Plan;
}

/** The tables that a part of a query can name. Later ones hide earlier ones. */
export interface Catalog {
  readonly context: Context;
  readonly tables: readonly NamedPlan[];
}

export function findTable({ context, tables }: Catalog, name: string): NamedPlan | undefined {
  return tables.findLast((table) => sameName(context, table.name, name));
}

export function noTable({ tables }: Catalog, name: string): FlintsetError {
  const names = tables.map((table) => table.name);
  return new FlintsetError("TABLE_OR_VIEW_NOT_FOUND", `no table '${name}'`, {
    advice: `${suggest(name, names) ?? ""} Pass each table to sql(), or name it with createOrReplaceTempView.`.trim(),
  });
}
