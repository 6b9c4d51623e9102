import type { DataType, Field, Typed } from "../../runtime/data-type.js";
import type { ErrorDetails } from "../../runtime/errors.js";
import { LONG_CHECK, RAISED_MARK } from "../client/errors.js";
import { call, chain, extract, lambda, placed, type Term, text, variable } from "./terms.js";

// What Flintset enforces and Spark does not, as expressions that fail on the cluster.

export function raise(details: ErrorDetails): Term {
  return call("raise_error", text(RAISED_MARK + JSON.stringify(details)));
}

/** Ten more bits overflow just where a value passes 2^53. Unlike a comparison, this need not repeat the term. */
export function withinLong(term: Term, origin?: string): Term {
  const factor: Term = { literal: { long: 1024n } };
  return call("div", placed(call("*", term, factor), LONG_CHECK, origin), factor);
}

/** A condition that is true where a value breaks a rule, and the error for that. */
type Breach = readonly [condition: Term, error: ErrorDetails];

function breachesOfType(value: Term, type: DataType, path: string): Breach[] {
  const inItems = (list: Term, item: Typed): Breach[] => {
    const name = `item${path.length}`;
    return breaches(variable(name), item, `${path}[]`).map(([test, error]) => [
      call("exists", list, lambda([name], test)),
      error,
    ]);
  };
  switch (type.kind) {
    case "string": {
      if (!type.values) return [];
      const problem = `'${path}' is not among its declared values`;
      const advice = `Declare it as a string, or add the value to its union.`;
      return [
        [call("not", call("in", value, ...type.values.map(text))), { code: "VALUE_NOT_IN_UNION", problem, advice }],
      ];
    }
    case "array":
      return inItems(value, { type: type.element, nullable: type.containsNull });
    case "map":
      return [
        ...inItems(call("map_keys", value), { type: type.key, nullable: true }),
        ...inItems(call("map_values", value), { type: type.value, nullable: type.valueContainsNull }),
      ];
    case "struct":
      return type.fields
        .flatMap((field) => breaches(extract(value, text(field.name)), field, `${path}.${field.name}`))
        .map(([test, error]) => [chain("and", [call("isnotnull", value), test]), error]);
    default:
      return [];
  }
}

function breaches(value: Term, { type, nullable }: Typed, path: string): Breach[] {
  const isNull: Breach = [
    call("isnull", value),
    {
      code: "NOT_NULL_ASSERT_VIOLATION",
      problem: `'${path}' is null, and is declared not to be`,
      advice: "Declare it as nullable, or drop or fill its nulls first.",
    },
  ];
  return [...(nullable ? [] : [isNull]), ...breachesOfType(value, type, path)];
}

/** The value, once its nulls and its unions of strings have been checked at every depth. */
export function enforced(value: Term, field: Field, location?: string): Term {
  const branches = breaches(value, field, field.name).flatMap(([test, error]) => [test, raise({ ...error, location })]);
  return branches.length === 0 ? value : call("when", ...branches, value);
}
