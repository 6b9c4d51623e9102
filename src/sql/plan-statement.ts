import { type Context, resultPlan } from "../analyzer/relation.js";
import type { Plan } from "../plan/plan.js";
import { FlintsetError } from "../runtime/errors.js";
import { timeZoneOf } from "../runtime/values/zones.js";
import { parseStatement } from "./parse.js";
import type { SqlParameters } from "./parser/cursor.js";
import { findTable, noTable } from "./planner/catalog.js";
import { planNamedQuery, planQuery } from "./planner/queries.js";

export interface StatementInputs {
  readonly context: Context;
  /** The session's views, and then the tables given to this statement. A later one hides an earlier of its name. */
  readonly tables: ReadonlyMap<string, Plan>;
  readonly parameters?: SqlParameters;
}

interface Settings {
  readonly timeZone?: string;
  readonly caseSensitive?: boolean;
}

/** What a statement asks of its session. A view's `name` is the key of the one that it replaces, if there is one. */
export type PlannedStatement =
  | { readonly kind: "query"; readonly plan: Plan }
  | { readonly kind: "createView"; readonly name: string; readonly plan: Plan }
  | { readonly kind: "dropView"; readonly name: string }
  | { readonly kind: "set"; readonly settings: Settings };

export function planStatement(text: string, { context, tables, parameters }: StatementInputs): PlannedStatement {
  const statement = parseStatement(text, parameters);
  const catalog = { context, tables: [...tables].map(([name, plan]) => ({ name, plan })) };
  switch (statement.kind) {
    case "query":
      return { kind: "query", plan: resultPlan(planQuery(catalog, statement.query)) };
    case "createView": {
      const { view, replace } = statement;
      const existing = findTable(catalog, view.name);
      if (replace || !existing) {
        return { kind: "createView", name: existing?.name ?? view.name, plan: planNamedQuery(catalog, view) };
      }
      throw new FlintsetError("TEMP_TABLE_OR_VIEW_ALREADY_EXISTS", `there is already a view '${existing.name}'`, {
        advice: "Write CREATE OR REPLACE, or choose another name.",
      });
    }
    case "dropView": {
      const existing = findTable(catalog, statement.name);
      if (!existing && !statement.ifExists) throw noTable(catalog, statement.name);
      return { kind: "dropView", name: existing?.name ?? statement.name };
    }
    case "set":
      return { kind: "set", settings: settingsOf(statement.key, statement.value) };
  }
}

function settingsOf(key: string, value: string): Settings {
  if (key === "spark.sql.session.timeZone") {
    timeZoneOf(value);
    return { timeZone: value };
  }
  if (key !== "spark.sql.caseSensitive") {
    throw new FlintsetError("SQL_CONF_NOT_FOUND", `no setting '${key}'`, {
      advice: "The settings are spark.sql.caseSensitive and spark.sql.session.timeZone.",
    });
  }
  if (/^(true|false)$/i.test(value)) return { caseSensitive: value.toLowerCase() === "true" };
  throw new FlintsetError("INVALID_CONF_VALUE.TYPE_MISMATCH", `${key} cannot be '${value}'`, {
    advice: "Set it to true or false.",
  });
}
