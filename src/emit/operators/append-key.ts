import { append } from "../../code/access.js";
import type { Value } from "../../code/value.js";
import type { CodeWriter } from "../../code/writer.js";
import { childTypes } from "../../runtime/columns/column-builder.js";
import type { DataType } from "../../runtime/data-type.js";
import { isFloating } from "../../schema/data-types.js";

/** Code for each builder, at any depth in this one, that holds floating-point numbers. */
function floatBuilders(builder: string, type: DataType): string[] {
  if (isFloating(type)) return [builder];
  return childTypes(type).flatMap((child, at) => floatBuilders(`${builder}.children[${at}]`, child));
}

/** Appends a group's key. Adding zero turns -0.0 into 0.0, which is the key that Spark gives that group. */
export function appendKey(writer: CodeWriter, builder: string, value: Value): void {
  if (isFloating(value.type)) return append(writer, builder, { ...value, code: `${value.code} + 0` });
  const floats = floatBuilders(builder, value.type).map((each) => [each, writer.let(`${each}.length`, "first")]);
  append(writer, builder, value);
  for (const [each, first] of floats)
    writer.loop(first, `${each}.length`, (at) => writer.line(`${each}.values[${at}] += 0;`));
}
