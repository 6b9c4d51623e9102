import { columnsNamed } from "../../analyzer/columns.js";
import { type Context, type Relation, visibleColumns } from "../../analyzer/relation.js";
import { select } from "../../analyzer/select.js";
import { isPlainObject, toSyntax } from "../../column/column.js";
import type { Attribute } from "../../plan/expression.js";
import { aliased, callSyntax, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { isFloating, isNumeric } from "../../schema/data-types.js";
import { castTo, chosenColumns, entriesOf, invalidArgument } from "./inputs.js";

type Family = "number" | "string" | "boolean";

function familyOf(value: unknown, role: string): Family {
  const family = typeof value === "bigint" ? "number" : typeof value;
  if (family === "number" || family === "string" || family === "boolean") return family;
  throw invalidArgument(
    `${role} is ${value === null ? "null" : family}`,
    "Give a number, a bigint, a string or a boolean.",
  );
}

function ofFamily(columns: readonly Attribute[], family: Family): Attribute[] {
  return columns.filter(({ type }) => (family === "number" ? isNumeric(type) : type.kind === family));
}

function withChanges(context: Context, input: Relation, changes: readonly (readonly [Attribute, Syntax])[]): Relation {
  const byColumn = new Map(changes.map(([column, syntax]) => [column, aliased(syntax, column.name)]));
  return select(context, input, {
    items: visibleColumns(input).map((column) => byColumn.get(column) ?? resolvedSyntax(column)),
  });
}

function filled(column: Attribute, value: unknown): [Attribute, Syntax] {
  const [own, filler] = [resolvedSyntax(column), castTo(toSyntax(value), column.type)];
  return [column, callSyntax("coalesce", isFloating(column.type) ? callSyntax("nanvl", own, filler) : own, filler)];
}

export function fillMissing(context: Context, input: Relation, given: unknown, subset?: readonly string[]): Relation {
  if (!isPlainObject(given)) {
    const columns = ofFamily(chosenColumns(context, input, subset), familyOf(given, "the value to fill with"));
    return withChanges(
      context,
      input,
      columns.map((column) => filled(column, given)),
    );
  }
  if (subset)
    throw invalidArgument("na.fill is given both an object and a subset", "The object's keys choose the columns.");
  const changes = Object.entries(given).flatMap(([name, value]) => {
    if (value === null) throw invalidArgument(`the value to fill '${name}' with is null`, "Leave that column out.");
    return value === undefined ? [] : columnsNamed(context, input, [name]).map((column) => filled(column, value));
  });
  return withChanges(context, input, changes);
}

export function replaceValues(
  context: Context,
  input: Relation,
  names: string | readonly string[],
  replacements: unknown,
): Relation {
  const columns = chosenColumns(context, input, names === "*" ? undefined : [names].flat());
  const pairs = entriesOf(replacements, "the replacements");
  const [family, other] = new Set(
    pairs.flatMap(([from, to]) => [
      familyOf(from, "a value to replace"),
      ...(to === null ? [] : [familyOf(to, "a replacement")]),
    ]),
  );
  if (other) {
    throw invalidArgument(
      `the replacements mix a ${family} with a ${other}`,
      "Keep to one sort. An object's keys are strings, so use a Map for other sorts.",
    );
  }
  const changes = ofFamily(columns, family).map((column): [Attribute, Syntax] => {
    const own = resolvedSyntax(column);
    const cases = pairs.flatMap(([from, to]) => [
      callSyntax("=", own, toSyntax(from)),
      castTo(toSyntax(to), column.type),
    ]);
    return [column, { kind: "call", name: "when", args: [...cases, own] }];
  });
  return withChanges(context, input, changes);
}
