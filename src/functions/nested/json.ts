import { append, load, scratchBuilder, typeConstant } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { quoteData } from "../../code/quote.js";
import { allOf, not, partsOf, rangeValue, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Expression, Literal } from "../../plan/expression.js";
import { type DataType, isNested, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { jsonWriter } from "../../runtime/json/writer.js";
import { fromJsonParser } from "../../runtime/kernels/nested/from-json.js";
import { arrayType, mapType, STRING, structType } from "../../schema/data-types.js";
import { parseTypeOrSchema } from "../../schema/ddl.js";
import { defineGenerator, defineScalar } from "../definition.js";
import { readJsonOptions } from "./json-options.js";

function newExtractor(emitter: Emitter): string {
  return emitter.state(`new ${rt("JsonExtractor")}()`, "json");
}

/** The string that an extractor holds where `found` is true. */
function extracted(emitter: Emitter, result: string, found: string): Value {
  const isNull = emitter.const(not(found), "isMissing");
  return rangeValue(
    STRING,
    emitter.const(`${result}.bytes`, "bytes"),
    "0",
    emitter.const(`${result}.length`, "length"),
    isNull,
  );
}

/**
 * The part of a JSON string at a path such as `$.a.b[0]`, `$['a b']` or `$.items[*].id`, as text. It is null when there
 * is no such part, or when the JSON or the path is malformed.
 */
export const getJsonObject = defineScalar({
  names: ["get_json_object"],
  signatures: ["(string, string) => string"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit(emitter, [json, path]) {
    const extractor = newExtractor(emitter);
    const found = `${extractor}.open(${partsOf(json).join(", ")}).findPath(${partsOf(path).join(", ")})`;
    return extracted(emitter, `${extractor}.result`, found);
  },
  examples: [[`get_json_object('{"a": {"b": [1, 2]}}', '$.a.b[1]')`, "2"]],
});

/** Members of a JSON object as text, in the columns `c0`, `c1` and so on. What is missing or malformed is null. */
export const jsonTuple = defineGenerator({
  names: ["json_tuple"],
  signatures: ["(string, string, ...string) => @jsonTuple"],
  seesNulls: true,
  columns: (args) => args.slice(1).map((_, at) => ({ name: `c${at}`, type: STRING, nullable: true })),
  emit(emitter, [json, ...names], yieldRow) {
    const extractor = newExtractor(emitter);
    emitter.if(not(json.isNull), () => emitter.line(`${extractor}.open(${partsOf(json).join(", ")});`));
    const members = names.map((name) => {
      const text = emitter.state(`new ${rt("ByteBuffer")}()`, "member");
      const found = `${extractor}.findMember(${text}, ${partsOf(name).join(", ")})`;
      return extracted(emitter, text, allOf(not(json.isNull), not(name.isNull), found));
    });
    emitter.loop("0", "1", () => yieldRow(members));
  },
  examples: [[`SELECT c1 FROM (SELECT json_tuple('{"a": 1, "b": "x"}', 'a', 'b'))`, "x"]],
});

function invalidSchema(code: string, problem: string): FlintsetError {
  return new FlintsetError(`DATATYPE_MISMATCH.${code}`, problem);
}

function optionsConstant(emitter: Emitter, options: Expression | undefined): string {
  return quoteData({ timeZone: emitter.timeZone, ...readJsonOptions(options) });
}

/**
 * A struct, array or map as JSON. Null fields are left out. The options are `ignoreNullFields`, `timeZone`,
 * `dateFormat`, `timestampFormat` and `timestampNTZFormat`.
 */
export const toJson = defineScalar({
  names: ["to_json"],
  signatures: ["(any, const any?) => string"],
  check([{ type }, options]) {
    if (!isNested(type))
      throw invalidSchema("INVALID_JSON_SCHEMA", `to_json takes a struct, an array or a map, not ${typeName(type)}`);
    // A bad pattern fails now, and not when the query runs.
    jsonWriter(type, { timeZone: "UTC", ...readJsonOptions(options) });
  },
  columnName: ([value]) => `to_json(${value})`,
  emit(emitter, [value], { args }) {
    const write = emitter.constant(
      emitter.call("jsonWriter", typeConstant(emitter, value.type), optionsConstant(emitter, args[1])),
      "writeJson",
    );
    return emitter.buildBytes(STRING, (buffer) => {
      if (value.type.kind === "struct") return emitter.line(`${write}(${buffer}, ${value.code}, ${value.start});`);
      const list = scratchBuilder(emitter, value.type);
      append(emitter, list, value);
      emitter.line(`${write}(${buffer}, ${list}, 0);`);
    });
  },
  examples: [["to_json(named_struct('a', 1, 'b', array('x')))", '{"a":1,"b":["x"]}']],
});

/** JSON can lack any part, so every part may be null. */
function readableType(type: DataType): DataType {
  switch (type.kind) {
    case "array":
      return arrayType({ type: readableType(type.element), nullable: true });
    case "map":
      if (type.key.kind === "string") return mapType(STRING, { type: readableType(type.value), nullable: true });
      throw invalidSchema(
        "INVALID_JSON_MAP_KEY_TYPE",
        `the keys of a map in JSON are strings, not ${typeName(type.key)}`,
      );
    case "struct":
      return structType(type.fields.map((field) => ({ ...field, type: readableType(field.type), nullable: true })));
    default:
      return type;
  }
}

/**
 * Parses JSON by a Schema, or by DDL such as `a INT, b ARRAY<STRING>`. What is missing or malformed is null, unless the
 * option `mode` is `FAILFAST`. The other options are `timeZone`, `dateFormat`, `timestampFormat` and `timestampNTZFormat`.
 */
export const fromJson = defineScalar({
  names: ["from_json"],
  signatures: ["(string, const string, const any?) => @fromJson"],
  nulls: "propagateOrNull",
  resultType([, ddl, options]) {
    const type = readableType(parseTypeOrSchema(String((ddl as Literal).value ?? "")));
    if (!isNested(type))
      throw invalidSchema("INVALID_JSON_SCHEMA", `from_json makes a struct, an array or a map, not ${typeName(type)}`);
    fromJsonParser(type, { timeZone: "UTC", ...readJsonOptions(options) });
    return type;
  },
  neverFails: (call) => !readJsonOptions(call.args[2]).failFast,
  columnName: ([json, ddl]) => (/^\s*map\s*</i.test(ddl) ? "entries" : `from_json(${json})`),
  emit(emitter, [json], call) {
    const parse = emitter.constant(
      emitter.call("fromJsonParser", typeConstant(emitter, call.type), optionsConstant(emitter, call.args[2])),
      "parseJson",
    );
    const builder = scratchBuilder(emitter, call.type);
    emitter.line(`${parse}(${builder}, ${partsOf(json).join(", ")});`);
    return load(emitter, call, builder, "0", "parsed");
  },
  examples: [[`from_json('{"a": 1, "b": ["x"]}', 'a INT, b ARRAY<STRING>')`, "{1, [x]}"]],
});
