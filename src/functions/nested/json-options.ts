import type { Expression, Literal } from "../../plan/expression.js";
import type { Datum } from "../../runtime/columns/datum.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { JsonWriterOptions } from "../../runtime/json/writer.js";
import type { FromJsonOptions } from "../../runtime/kernels/nested/from-json.js";
import { timeZoneOf } from "../../runtime/values/zones.js";

type JsonOptions = Partial<JsonWriterOptions & FromJsonOptions>;

const TEXT_OPTIONS = ["timeZone", "dateFormat", "timestampFormat", "timestampNTZFormat"];

function invalidOptions(problem: string, advice: string): FlintsetError {
  return new FlintsetError("INVALID_OPTIONS", problem, { advice });
}

function entriesOf(options: Expression): (readonly Datum[])[] {
  const { type, value } = options as Literal;
  if (type.kind === "map" && value !== null) return value as Datum[][];
  if (type.kind === "struct" && value !== null)
    return type.fields.map(({ name }, at) => [name, (value as Datum[])[at]]);
  throw invalidOptions("the options are not a map", "Write map('name', 'value') in SQL, or pass an object.");
}

function choose(name: string, value: string, yes: string, no: string): boolean {
  if ([yes, no].includes(value.toLowerCase())) return value.toLowerCase() === yes;
  throw invalidOptions(`the option ${name} cannot be '${value}'`, `Give '${yes}' or '${no}'.`);
}

/** The options of `to_json` and `from_json`, from a constant map or struct. Their names may be in any case. */
export function readJsonOptions(options: Expression | undefined): JsonOptions {
  const known = [...TEXT_OPTIONS, "mode", "ignoreNullFields"];
  const entries = (options ? entriesOf(options) : []).map(([key, datum]) => {
    const name = known.find((candidate) => candidate.toLowerCase() === String(key).toLowerCase());
    const value = String(datum);
    if (name === undefined) throw invalidOptions(`there is no JSON option '${key}'`, `Use ${known.join(", ")}.`);
    if (name === "mode") return ["failFast", choose(name, value, "failfast", "permissive")];
    if (name === "ignoreNullFields") return [name, choose(name, value, "true", "false")];
    if (name === "timeZone") timeZoneOf(value);
    return [name, value];
  });
  return Object.fromEntries(entries);
}
