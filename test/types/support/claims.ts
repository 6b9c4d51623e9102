// What the types in a declaration file claim, as data, and whether a plan and its values bear the claims out.
import ts from "typescript";
import { elementOf, typeName } from "../../../src/runtime/data-type.js";

const NAMED = {
  ...{ boolean: "boolean", string: "string", number: "double", bigint: "bigint", unknown: "unknown", never: "never" },
  ...{ Byte: "byte", Short: "short", Int: "int", Long: "long", Float: "float", Uint8Array: "binary" },
  ...{ LocalDate: "date", Date: "timestamp", LocalDateTime: "timestamp_ntz" },
  ...{ YearMonthInterval: "year_month_interval", DayTimeInterval: "day_time_interval" },
};

function claimOf(node) {
  if (ts.isParenthesizedTypeNode(node)) return claimOf(node.type);
  if (ts.isArrayTypeNode(node)) return { kind: "array", element: claimOf(node.elementType) };
  if (ts.isTupleTypeNode(node)) return { kind: "tuple", items: node.elements.map(claimOf) };
  if (ts.isLiteralTypeNode(node)) {
    return node.getText() === "null" ? { kind: "null", nullable: true } : { kind: "literal", text: node.literal.text };
  }
  if (ts.isUnionTypeNode(node)) {
    const members = node.types.map(claimOf).filter(({ kind }) => kind !== "null");
    const values = members.every(({ kind }) => kind === "literal") && members.map(({ text }) => text);
    const claim = members.length === 1 ? members[0] : { kind: values ? "string" : "union", members, values };
    return { ...claim, nullable: members.length < node.types.length };
  }
  if (ts.isTypeLiteralNode(node)) {
    const named = node.members.filter((member) => member.name);
    const fields = new Map(named.map((member) => [member.name.text, claimOf(member.type)]));
    return { kind: "struct", fields, open: named.length < node.members.length };
  }
  const name = (node.qualifier ?? node.typeName ?? node).getText();
  const args = node.typeArguments ?? [];
  if (name === "Decimal") return { kind: "decimal", digits: args.map((arg) => arg.getText()).join() };
  if (name === "Map") return { kind: "map", key: claimOf(args[0]), value: claimOf(args[1]) };
  if (name === "Record") return { kind: "struct", fields: new Map(), open: true };
  return { kind: NAMED[name] ?? node.getText() };
}

/** The type of each variable in a declaration file, by name. */
export function claimsIn(declarations) {
  const file = ts.createSourceFile("main.d.ts", declarations, ts.ScriptTarget.Latest, true);
  const variables = file.statements.filter(ts.isVariableStatement).map((each) => each.declarationList.declarations[0]);
  return new Map(variables.map(({ name, type }) => [name.text, claimOf(type)]));
}

/** Whether a claim leaves nothing unknown. */
export function isComplete(claim) {
  if (claim.kind === "array") return isComplete(claim.element);
  if (claim.kind === "map") return isComplete(claim.key) && isComplete(claim.value);
  if (claim.kind === "struct") return !claim.open && [...claim.fields.values()].every(isComplete);
  return claim.kind !== "unknown";
}

/** Each way in which a claim is false of a plan's type. It may allow a null that the plan rules out. */
export function liesAbout(claim, { type, nullable }, path) {
  if (claim.kind === "unknown") return [];
  if (nullable && !claim.nullable) return [`${path} can be null`];
  if (claim.kind === "never" && type.kind === "null") return [];
  const wrong = [`${path} is ${type.kind} (${typeName(type)}), not ${claim.kind} ${claim.digits ?? ""}`];
  if (claim.kind !== type.kind) return wrong;
  switch (type.kind) {
    case "string":
      return !claim.values || type.values?.every((value) => claim.values.includes(value)) ? [] : wrong;
    case "decimal":
      return [`${type.precision},${type.scale}`, "number,number"].includes(claim.digits) ? [] : wrong;
    case "array":
      return liesAbout(claim.element, elementOf(type), `${path}[]`);
    case "map": {
      const [key, value] = elementOf(type).type.fields;
      return [...liesAbout(claim.key, key, `${path}.key`), ...liesAbout(claim.value, value, `${path}.value`)];
    }
    case "struct":
      return [
        ...[...claim.fields.keys()]
          .filter((name) => !type.fields.some((field) => field.name === name))
          .map((name) => `${path} has no '${name}'`),
        ...type.fields.flatMap((field) => {
          if (!claim.fields.has(field.name)) return claim.open ? [] : [`${path} also has '${field.name}'`];
          return liesAbout(claim.fields.get(field.name), field, `${path}.${field.name}`);
        }),
      ];
    default:
      return [];
  }
}

/** Whether a JavaScript value has the claimed type. */
export function holds(claim, value) {
  if (claim.kind === "unknown") return true;
  if (value === null) return claim.nullable === true;
  switch (claim.kind) {
    case "byte":
    case "short":
    case "int":
    case "long":
      return Number.isSafeInteger(value);
    case "float":
    case "double":
      return typeof value === "number";
    case "boolean":
    case "bigint":
      return typeof value === claim.kind;
    case "binary":
      return value instanceof Uint8Array;
    case "timestamp":
      return value instanceof Date;
    case "array":
      return Array.isArray(value) && value.every((element) => holds(claim.element, element));
    case "map":
      return (
        value instanceof Map && [...value].every(([key, item]) => holds(claim.key, key) && holds(claim.value, item))
      );
    case "struct":
      return typeof value === "object" && [...claim.fields].every(([name, field]) => holds(field, value[name]));
    default:
      return typeof value === "string" && claim.kind !== "never";
  }
}
