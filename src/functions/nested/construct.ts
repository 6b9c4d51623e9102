import { append, scratchBuilder } from "../../code/access.js";
import { rangeValue } from "../../code/value.js";
import { type Expression, keyOf } from "../../plan/expression.js";
import { FlintsetError } from "../../runtime/errors.js";
import { structType } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { appendStruct, buildList, buildMap, checkKeyType } from "./lists.js";

function firstsOf<Item>(pairs: readonly Item[]): Item[] {
  return pairs.filter((_, at) => at % 2 === 0);
}

function pairedParams(count: number, pair: string): string | undefined {
  return count % 2 === 0 ? `(${new Array(count / 2).fill(pair).join(", ")})` : undefined;
}

/** An array of the arguments, cast to their common type. */
export const array = defineScalar({
  names: ["array"],
  signatures: ["(...T) => array<T>"],
  nulls: "never",
  neverFails: true,
  emit: (emitter, items, { type }) =>
    buildList(emitter, type, (builder) => items.forEach((item) => append(emitter, builder, item))),
  examples: [["array(1, 2, 3)", "[1, 2, 3]"]],
});

/** Whether keys need no check for each row. Text is the one type whose literals are equal only when spelt alike. */
function areDistinctTexts(keys: readonly Expression[]): boolean {
  const areTexts = keys.every((key) => key.kind === "literal" && typeof key.value === "string");
  return areTexts && new Set(keys.map(keyOf)).size === keys.length;
}

/** A map of keys and values given in turn. A null or repeated key is an error. */
export const map = defineScalar({
  names: ["map", "create_map"],
  signatures: ["(K, V) => map<K, V>"],
  signatureFor(count) {
    const params = pairedParams(count, "K, V");
    return params && `${params} => map<K, V>`;
  },
  nulls: "never",
  check: (args) => firstsOf(args).forEach((key) => checkKeyType(key.type)),
  neverFails: (call) => areDistinctTexts(firstsOf(call.args)),
  emit: (emitter, values, { type, args }) =>
    (areDistinctTexts(firstsOf(args)) ? buildList : buildMap)(emitter, type, (entries) => {
      for (let at = 0; at < values.length; at += 2) appendStruct(emitter, entries, values.slice(at, at + 2));
    }),
  examples: [["map('a', 1, 'b', 2)", "{a -> 1, b -> 2}"]],
});

function fieldNameOf(name: Expression): string {
  if (name.kind === "literal" && typeof name.value === "string") return name.value;
  throw new FlintsetError(
    "DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING",
    "the name of a field in named_struct is not a constant string",
    { advice: "Give names and values in turn, as in named_struct('a', 1, 'b', 2)." },
  );
}

/** A struct of names and values given in turn. */
export const namedStruct = defineScalar({
  names: ["named_struct"],
  signatures: ["(const string, any) => @namedStruct"],
  signatureFor(count) {
    const params = pairedParams(count, "const string, any");
    return params && `${params} => @namedStruct`;
  },
  nulls: "never",
  prepare(args) {
    for (const name of firstsOf(args)) if (name.type.kind !== "string") fieldNameOf(name);
    return args;
  },
  resultType: (args) =>
    structType(
      firstsOf(args).map((name, at) => {
        const { type, nullable } = args[2 * at + 1];
        return { name: fieldNameOf(name), type, nullable };
      }),
    ),
  neverFails: true,
  emitLazily(emitter, { type, args }) {
    const fields = firstsOf(args.slice(1)).map((arg) => emitter.evaluate(arg));
    const builder = scratchBuilder(emitter, type);
    appendStruct(emitter, builder, fields);
    return rangeValue(type, builder, "0", "1");
  },
  examples: [["named_struct('a', 1, 'b', 'x').b", "x"]],
});

/** A struct of the arguments. A field takes its column's name or alias, or else `col1`, `col2` and so on. */
export const struct = defineScalar({
  // Only the analyser sees aliases, so it rewrites this to named_struct.
  names: ["struct"],
  signatures: ["(...any) => @struct"],
  nulls: "never",
  examples: [
    ["struct(1, 'a')", "{1, a}"],
    ["struct(1 AS a, 2).col2", "2"],
  ],
});
