import type { Attribute } from "../plan/expression.js";
import { aliased, callSyntax, resolvedSyntax, type Syntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";
import { type Context, findByName, type Relation, visibleColumns } from "./relation.js";
import { noColumn } from "./scope.js";
import { select } from "./select.js";

/** The columns with these names. Unlike Spark, a name that matches none is an error. */
export function columnsNamed(context: Context, input: Relation, names: readonly string[]): Attribute[] {
  const columns = visibleColumns(input);
  return names.flatMap((name) => {
    const found = findByName(context, columns, name, (column) => column.name);
    if (found.length === 0)
      throw noColumn(
        name,
        columns.map((column) => column.name),
      );
    return found;
  });
}

/** Replaces the columns that have these names, in place, and adds the others. */
export function withColumns(
  context: Context,
  input: Relation,
  changes: readonly (readonly [string, Syntax])[],
): Relation {
  const columns = visibleColumns(input);
  const replacements = new Map<Attribute, Syntax>();
  const added = changes.filter(([name, syntax]) => {
    const replaced = findByName(context, columns, name, (column) => column.name);
    for (const column of replaced) replacements.set(column, aliased(syntax, name));
    return replaced.length === 0;
  });
  const kept = columns.map((column) => replacements.get(column) ?? resolvedSyntax(column));
  return select(context, input, { items: [...kept, ...added.map(([name, syntax]) => aliased(syntax, name))] });
}

export function renameColumn(context: Context, input: Relation, from: string, to: string): Relation {
  const renamed = columnsNamed(context, input, [from]);
  const columns = visibleColumns(input);
  if (columns.some((column) => column.name === to && !renamed.includes(column))) {
    throw new FlintsetError("COLUMN_ALREADY_EXISTS", `there is a column '${to}' already`, {
      advice: "Drop it first, or choose another name.",
    });
  }
  return select(context, input, {
    items: columns.map((column) =>
      renamed.includes(column) ? aliased(resolvedSyntax(column), to) : resolvedSyntax(column),
    ),
  });
}

export function dropColumns(context: Context, input: Relation, dropped: readonly Attribute[]): Relation {
  const kept = visibleColumns(input).filter((column) => !dropped.some(({ id }) => id === column.id));
  return select(context, input, { items: kept.map(resolvedSyntax) });
}

/** Keeps the first row of each group of these columns. */
export function dropDuplicates(context: Context, input: Relation, keys: readonly Attribute[]): Relation {
  const items = visibleColumns(input).map((column) =>
    keys.includes(column) ? resolvedSyntax(column) : aliased(callSyntax("first", resolvedSyntax(column)), column.name),
  );
  return select(context, input, { items, groupBy: keys.map(resolvedSyntax) });
}
