import { type DataType, type Field, typeName } from "../runtime/data-type.js";
import { escapeControls } from "../runtime/rows/terminal-text.js";

/** The tree that Spark's `printSchema` prints, with no line break at its end. */
export function schemaTree(fields: readonly Field[]): string {
  return ["root", ...branchesOf({ kind: "struct", fields })].join("\n");
}

function branchesOf(type: DataType): string[] {
  switch (type.kind) {
    case "struct":
      return type.fields.flatMap(({ name, type, nullable }) =>
        branch(escapeControls(name), type, ` (nullable = ${nullable})`),
      );
    case "array":
      return branch("element", type.element, ` (containsNull = ${type.containsNull})`);
    case "map":
      return [
        ...branch("key", type.key, ""),
        ...branch("value", type.value, ` (valueContainsNull = ${type.valueContainsNull})`),
      ];
    default:
      return [];
  }
}

function branch(name: string, type: DataType, note: string): string[] {
  return [` |-- ${name}: ${labelOf(type)}${note}`, ...branchesOf(type).map((line) => ` |   ${line}`)];
}

function labelOf(type: DataType): string {
  if (type.kind === "int") return "integer";
  if (type.kind === "bigint") return "long";
  return ["byte", "short", "long", "array", "map", "struct"].includes(type.kind) ? type.kind : typeName(type);
}
