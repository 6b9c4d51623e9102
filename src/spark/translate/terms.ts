import type { Attribute } from "../../plan/expression.js";
import type { Datum } from "../../runtime/columns/datum.js";
import type { DataType } from "../../runtime/data-type.js";
import { formatDecimal } from "../../runtime/values/decimals.js";
import type { Message, Relation } from "../protocol/codec.js";
import { sparkType } from "./types.js";

/** An expression as Spark takes it. */
export type Term = Message<"Expression">;

export const NULL: Term = { literal: { null: { null: true } } };
export const TRUE: Term = { literal: { boolean: true } };

/** What Spark calls a column. It owes nothing to the user's name, which may be anything, and may be there twice. */
export function nameOf({ id }: Attribute): string {
  return `c${id}`;
}

export function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

export function column(name: string): Term {
  return { unresolved_attribute: { unparsed_identifier: quoted(name) } };
}

export function columnOf(attribute: Attribute): Term {
  return column(nameOf(attribute));
}

export function alias(expr: Term, ...name: string[]): Term {
  return { alias: { expr, name } };
}

export function call(function_name: string, ...args: Term[]): Term {
  return { unresolved_function: { function_name, arguments: args } };
}

export function cast(expr: Term, type: DataType, orNull = false): Term {
  return { cast: { expr, type: sparkType(type), eval_mode: orNull ? "EVAL_MODE_TRY" : "EVAL_MODE_ANSI" } };
}

export function text(string: string): Term {
  return { literal: { string } };
}

export function extract(child: Term, extraction: Term): Term {
  return { unresolved_extract_value: { child, extraction } };
}

export function variable(name: string): Term {
  return { unresolved_named_lambda_variable: { name_parts: [name] } };
}

export function lambda(params: readonly string[], body: Term): Term {
  return { lambda_function: { function: body, arguments: params.map((name) => ({ name_parts: [name] })) } };
}

/** Joins terms by an associative operator, as a tree that is shallow, since the server limits a message's depth. */
export function chain(operator: "and" | "or", terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const half = terms.length >> 1;
  return call(operator, chain(operator, terms.slice(0, half)), chain(operator, terms.slice(half)));
}

/** Spark repeats the label and the place in an error that the term raises, or a part of it that has none. */
export function placed(term: Term, label: string, place = ""): Term {
  return { ...term, common: { origin: { python_origin: { fragment: label, call_site: place } } } };
}

export function select(input: Relation, expressions: readonly Term[]): Relation {
  return { project: { input, expressions } };
}

export function where(input: Relation, conditions: readonly Term[]): Relation {
  return conditions.length === 0 ? input : { filter: { input, condition: chain("and", conditions) } };
}

export function constant(value: Datum, type: DataType): Term {
  if (value === null) return { literal: { null: sparkType(type) } };
  const items = value as readonly Datum[];
  switch (type.kind) {
    case "int":
      return { literal: { integer: value as number } };
    case "long":
    case "bigint":
      return { literal: { long: BigInt(value as number) } };
    case "decimal":
      return { literal: { decimal: { ...type, value: formatDecimal(value as bigint, type.scale) } } };
    case "year_month_interval":
    case "day_time_interval":
      return cast({ literal: { [type.kind]: value } }, type);
    case "array":
      return cast(call("array", ...items.map((item) => constant(item, type.element))), type);
    case "map": {
      const pairs = (items as Datum[][]).flatMap(([key, item]) => [
        constant(key, type.key),
        constant(item, type.value),
      ]);
      return pairs.length > 0
        ? call("map", ...pairs)
        : call(
            "map_from_arrays",
            ...[type.key, type.value].map((element) => constant([], { kind: "array", element, containsNull: false })),
          );
    }
    case "struct":
      return call(
        "named_struct",
        ...type.fields.flatMap((field, at) => [text(field.name), constant(items[at], field.type)]),
      );
    default:
      return { literal: { [type.kind]: value } };
  }
}
