import type { UdfFunction, UdfOptions } from "../../../types/user.js";
import { anonymousBuilder, definitionOf } from "../../functions/definition.js";
import { aggregateDefinition } from "../../functions/user/aggregate.js";
import { type Reflected, unfilled } from "../../functions/user/reflected.js";
import { scalarDefinition, type UserFunction } from "../../functions/user/scalar.js";
import type { Typed } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { describeValue } from "../../runtime/rows/misfit.js";
import { toDataType } from "../../schema/ddl.js";
import { typedOf } from "../../schema/schema.js";
import type { Engine } from "../engine.js";
import { requireFunction } from "./require-function.js";

export function typeGiven(given: unknown, role: string): Typed {
  const { type, nullable } =
    typeof given === "string" ? { type: toDataType(given), nullable: false } : typedOf(given, role);
  return { type, nullable };
}

/** What the options state comes before what was reflected. */
function describe(
  kind: "udf" | "udaf",
  implementation: object,
  options: UdfOptions,
  reflected: Reflected,
): UserFunction {
  const params = options.params?.map((given) => typeGiven(given, "a parameter's type")) ?? reflected.params;
  const returns = options.returns === undefined ? reflected.returns : typeGiven(options.returns, "the result's type");
  if (!params || !returns) throw typesUnknown(kind);
  const known = options.name ?? reflected.name ?? (implementation as { name?: string }).name;
  // A name from the source serves only for errors: a column's name must not depend on how the file was built.
  const name = options.name ?? kind.toUpperCase();
  return { implementation, name, label: known ? `the ${kind} '${known}'` : `a ${kind}`, params, returns };
}

function typesUnknown(kind: "udf" | "udaf"): FlintsetError {
  return unfilled(`${kind}()`, `pass { params, ${kind === "udaf" ? "state, " : ""}returns } as its second argument`);
}

function defineUdf(fn: unknown, options: UdfOptions = {}, reflected: Reflected = {}): unknown {
  const described = describe("udf", requireFunction(fn, "udf"), options, reflected);
  return anonymousBuilder(scalarDefinition(described, options.deterministic ?? true));
}

export function defineUdaf(
  aggregator: Record<string, unknown>,
  options: UdfOptions & { readonly state?: unknown } = {},
  reflected: Reflected = {},
): unknown {
  for (const step of ["zero", "reduce", "merge", "finish"]) requireFunction(aggregator?.[step], `a udaf's ${step}`);
  const state = options.state === undefined ? reflected.state : typeGiven(options.state, "the state's type");
  if (!state) throw typesUnknown("udaf");
  return anonymousBuilder(aggregateDefinition(describe("udaf", aggregator, options, reflected), state));
}

/** A session's `udf`. */
export function udfOf(engine: () => Engine): UdfFunction {
  function register(name: unknown, fn: unknown, options: UdfOptions = {}, reflected?: Reflected): unknown {
    if (typeof name !== "string" || name === "") {
      throw new FlintsetError("INVALID_ARGUMENT", `a function cannot be registered as ${describeValue(name)}`, {
        advice: "Give its name in SQL first, and then the function.",
      });
    }
    const builder = definitionOf(fn) ? fn : defineUdf(fn, { name, ...options }, reflected);
    engine().functions.set(name.toLowerCase(), definitionOf(builder)!);
    return builder;
  }
  return Object.assign((...args: Parameters<typeof defineUdf>) => defineUdf(...args), { register }) as UdfFunction;
}
