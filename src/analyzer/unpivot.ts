import { coerce, composerFor } from "../expressions/apply.js";
import { type Attribute, type Expression, literal, newAttribute, referencesOf } from "../plan/expression.js";
import { filterNode, keepColumns } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { idsOf } from "../plan/traverse.js";
import { type Typed, typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { STRING } from "../schema/data-types.js";
import { commonKeepingStrings } from "./operations.js";
import { type Context, type Relation, visibleColumns, withPlan } from "./relation.js";
import { fieldNameOf, resolve } from "./resolve.js";
import { scopeOf } from "./scope.js";

export interface UnpivotClauses {
  /** The columns that are kept. Without them, all those that the groups do not read. */
  readonly ids?: readonly Attribute[];
  /** Each makes a row, and has a column for each of `valueColumns`. */
  readonly groups: readonly { readonly columns: readonly Syntax[]; readonly name?: string }[];
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  /** Whether a row whose values are all null is kept. */
  readonly keepsNulls: boolean;
}

/** Turns columns into rows, each with the name of its column and its value. */
export function unpivot(context: Context, input: Relation, clauses: UnpivotClauses): Relation {
  const { groups, nameColumn, valueColumns } = clauses;
  if (groups.length === 0) {
    throw new FlintsetError("UNPIVOT_REQUIRES_VALUE_COLUMNS", "unpivot has no column to turn into rows", {
      advice: "Name at least one.",
    });
  }
  const scope = scopeOf(input.columns);
  const rows = groups.map(({ columns }) => {
    if (columns.length === valueColumns.length) return columns.map((column) => resolve(context, scope, column));
    throw new FlintsetError(
      "UNPIVOT_VALUE_SIZE_MISMATCH",
      `a group of UNPIVOT has ${columns.length} columns, not ${valueColumns.length}`,
      { advice: "Give each group one for each value column." },
    );
  });
  const values = valueColumns.map((name, at) => newAttribute({ name, ...commonOf(rows.map((row) => row[at])) }));
  const columns = [newAttribute({ name: nameColumn, type: STRING, nullable: false }), ...values];
  const alternatives = groups.map((group, index) => [
    literal(
      group.name ?? group.columns.map((column, at) => fieldNameOf(column, rows[index][at], at)).join("_"),
      STRING,
    ),
    ...rows[index].map((value, at) => coerce(context, value, values[at].type)),
  ]);
  const expanded: Plan = {
    kind: "expand",
    child: input.plan,
    columns,
    alternatives,
    output: [...input.plan.output, ...columns],
  };

  const { call } = composerFor(context);
  const hasValue = values.map((value) => call("isnotnull", value)).reduce((left, right) => call("or", left, right));
  const read = idsOf(rows.flat().flatMap(referencesOf));
  const ids = clauses.ids ?? visibleColumns(input).filter(({ id }) => !read.has(id));
  const kept = withPlan(
    [
      ...ids.map(({ id }) => input.columns.find(({ attribute }) => attribute.id === id)!),
      ...columns.map((attribute) => ({ attribute })),
    ],
    filterNode(expanded, clauses.keepsNulls ? [] : [hasValue]),
  );
  return { ...kept, plan: keepColumns(kept.plan, visibleColumns(kept)) };
}

function commonOf(values: readonly Expression[]): Typed {
  const { type, nullable } = values.reduce<Typed>((sofar, value) => {
    const common = commonKeepingStrings(sofar, value);
    if (common) return common;
    throw new FlintsetError(
      "UNPIVOT_VALUE_DATA_TYPE_MISMATCH",
      `the columns to unpivot hold both ${typeName(sofar.type)} and ${typeName(value.type)}`,
      { advice: "Cast them to one type first." },
    );
  }, values[0]);
  return { type, nullable };
}
