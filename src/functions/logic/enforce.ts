import { quote, quoteData } from "../../code/quote.js";
import { nonNull, not } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import { elementOf, type Field } from "../../runtime/data-type.js";
import type { Definition } from "../definition.js";

const fields = new WeakMap<object, Field>();

/** What a definition enforces, if `enforce` made it. */
export function enforcedBy(definition: object): Field | undefined {
  return fields.get(definition);
}

/** Passes a value on, having checked what its storage does not show: nulls at any depth, and unions of strings. */
export function enforce(field: Field): Definition {
  const { name, type, nullable } = field;
  const definition: Definition = {
    kind: "scalar",
    names: ["enforce"],
    signatures: ["(any) => @declared"],
    nulls: nullable ? "first" : "never",
    resultType: () => type,
    columnName: ([value]) => value,
    emit(emitter, [value]) {
      if (!nullable) emitter.if(value.isNull, () => emitter.line(`${rt("refuseNull")}(${quote(name)});`));
      emitter.if(not(value.isNull), () => {
        if (type.kind === "string" && type.values) {
          emitter.line(
            `${emitter.call("enforceUnion", quote(name), emitter.constant(quoteData(type.values), "union"), value)};`,
          );
        } else if (type.kind === "struct" || type.kind === "array" || type.kind === "map") {
          const rows = type.kind === "struct" ? { type, nullable: false } : elementOf(type);
          emitter.line(
            `${emitter.call("enforceRows", quote(name), emitter.constant(quoteData(rows), "declared"), value)};`,
          );
        }
      });
      return nullable ? value : nonNull(value);
    },
    examples: [],
  };
  fields.set(definition, field);
  return definition;
}
