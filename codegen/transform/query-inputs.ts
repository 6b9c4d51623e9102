import type { ts } from "ts-morph";
import type { QueryInput } from "../../src/dataset/query.js";
import { errorAt } from "../location.js";
import { orderedProperties } from "../reflect/property-order.js";
import { reflectFields, reflectType } from "../reflect/reflect.js";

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
    const value = phantomType(checker, type, "~param", "value");
    if (value) return { name, kind: "param", ...reflectType(value, reflection) };
    const row = type.getProperty("select") && phantomType(checker, type, "~row", "row");
    if (row) return { name, kind: "table", fields: reflectFields(row, reflection) };
    const problem = `input '${name}' has the type '${checker.typeToString(type)}', which is not a Dataset or a Param`;
    throw errorAt(reflection.node, "INVALID_QUERY_INPUT", problem, ADVICE);
  });
}

/** A type that one of Flintset's interfaces carries for the compiler, as `"~row": { row: R }` carries `R`. */
function phantomType(checker: ts.TypeChecker, type: ts.Type, holder: string, member: string): ts.Type | undefined {
  const outer = type.getProperty(holder);
  const inner = outer && checker.getTypeOfSymbol(outer).getNonNullableType().getProperty(member);
  return inner && checker.getTypeOfSymbol(inner);
}
