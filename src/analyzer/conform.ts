import { applyFunction, coerce } from "../expressions/apply.js";
import { enforce } from "../functions/logic/enforce.js";
import { newAttribute } from "../plan/expression.js";
import { projectNode } from "../plan/nodes.js";
import { type DataType, elementOf, type Field, isNested, sameType, typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { commonType } from "../schema/coercion.js";
import { isNumeric } from "../schema/data-types.js";
import { columnsNamed } from "./columns.js";
import { type Context, type Relation, relationOf } from "./relation.js";

/** Whether a cast keeps every value, or else raises an error. */
function convertsSafely(from: DataType, to: DataType): boolean {
  if (sameType(from, to) || from.kind === "null") return true;
  if (from.kind === "struct" && to.kind === "struct") {
    return (
      from.fields.length === to.fields.length &&
      from.fields.every((field, index) => convertsSafely(field.type, to.fields[index].type))
    );
  }
  if ((from.kind === "array" || from.kind === "map") && to.kind === from.kind)
    return convertsSafely(elementOf(from).type, elementOf(to).type);
  if (from.kind === "bigint")
    return to.kind === "long" || (to.kind === "decimal" && sameType(commonType(from, to)!, to));
  if (isNumeric(from) && isNumeric(to))
    return sameType(commonType(from, to)!, to) && !(from.kind === "decimal" && to.kind === "double");
  return from.kind === "date" && (to.kind === "timestamp" || to.kind === "timestamp_ntz");
}

function sameFieldNames(from: DataType, to: DataType): boolean {
  if (!isNested(from) || !isNested(to)) return true;
  if (from.kind !== "struct" || to.kind !== "struct")
    return sameFieldNames(elementOf(from as never).type, elementOf(to as never).type);
  return from.fields.every(
    ({ name, type }, index) =>
      name.toLowerCase() === to.fields[index].name.toLowerCase() && sameFieldNames(type, to.fields[index].type),
  );
}

/** `as(schema)`: takes the declared columns by name. Types are checked now, and nulls and unions as rows are read. */
export function conform(context: Context, input: Relation, fields: readonly Field[]): Relation {
  const columns = fields.map((field) => {
    const [column] = columnsNamed(context, input, [field.name]);
    if (!convertsSafely(column.type, field.type) || !sameFieldNames(column.type, field.type)) {
      throw new FlintsetError(
        "CANNOT_UP_CAST_DATATYPE",
        `the column '${field.name}' is ${typeName(column.type)}, and is declared as ${typeName(field.type)}`,
        {
          advice: "Cast it first, or change the declaration.",
        },
      );
    }
    const isProved = JSON.stringify(column.type) === JSON.stringify(field.type) && (field.nullable || !column.nullable);
    const converted = coerce(context, column, isNested(field.type) ? withNulls(field.type) : field.type);
    return {
      attribute: newAttribute(field),
      expression: isProved ? column : applyFunction(context, enforce(field), [converted]),
    };
  });
  return relationOf(projectNode(input.plan, columns));
}

/** The type with nulls allowed at every depth. */
export function withNulls(type: DataType): DataType {
  if (type.kind === "array") return { ...type, element: withNulls(type.element), containsNull: true };
  if (type.kind === "map") return { ...type, value: withNulls(type.value), valueContainsNull: true };
  if (type.kind !== "struct") return type;
  return { ...type, fields: type.fields.map((field) => ({ ...field, type: withNulls(field.type), nullable: true })) };
}
