import type { ts } from "ts-morph";
import type { Field, Typed } from "../../src/runtime/data-type.js";
import { errorAt } from "../location.js";
import { orderedProperties } from "../reflect/property-order.js";
import { reflectFields, reflectType } from "../reflect/reflect.js";

export type QueryInput =
  | { readonly name: string; readonly kind: "table"; readonly fields: readonly Field[] }
  | ({ readonly name: string; readonly kind: "param" } & Typed);

const ADVICE = "Write it as (input: { flights: Dataset<Flight>; min: Param<Long> }) => ...";

/** The tables and parameters that a query's function declares. */
export function queryInputs(program: ts.Program, fn: ts.Expression): QueryInput[] {
  const checker = program.getTypeChecker();
  const parameter = checker.getTypeAtLocation(fn).getCallSignatures()[0]?.parameters[0];
  if (!parameter) return [];
  const properties = orderedProperties(checker, checker.getTypeOfSymbol(parameter));
  if (properties.length === 0) throw errorAt(fn, "INVALID_QUERY_INPUT", "the query's input names nothing", ADVICE);

  return properties.map((property) => {
    const { name } = property;
    const type = checker.getTypeOfSymbol(property);
    const reflection = { program, node: property.declarations?.[0] ?? fn, subject: `input '${name}'` };
    const argument = (): ts.Type => checker.getTypeArguments(type as ts.TypeReference)[0];
    if (type.symbol?.name === "Param") return { name, kind: "param", ...reflectType(argument(), reflection) };
    if (type.symbol?.name === "Dataset") return { name, kind: "table", fields: reflectFields(argument(), reflection) };
    const problem = `input '${name}' has the type '${checker.typeToString(type)}', which is not a Dataset or a Param`;
    throw errorAt(reflection.node, "INVALID_QUERY_INPUT", problem, ADVICE);
  });
}
