import { loadElement, loadField } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { not, rangeValue, type Value } from "../../code/value.js";
import type { Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import { FlintsetError } from "../../runtime/errors.js";
import { BINARY, isOrderable } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";

/** The bytes that Spark hashes for a value that is not nested. Both zeros are alike, and so are all NaNs. */
export function bytesOf(emitter: Emitter, value: Value): Value {
  const { code, type } = value;
  const layout = layoutOf(type);
  if (layout === "bytes") return value;
  if (layout === "wide") return emitter.callForBytes(BINARY, "appendTwosComplement", value);
  const bytes = emitter.constant("new Uint8Array(8)", "word");
  const view = emitter.constant(`new DataView(${bytes}.buffer)`, "wordView");
  const store = (setter: string, at: number, stored: string): void =>
    emitter.line(`${view}.set${setter}(${at}, ${stored}, true);`);
  if (layout === "int64") store("BigInt64", 0, code);
  else if (type.kind === "double" || type.kind === "float") {
    store(type.kind === "double" ? "Float64" : "Float32", 0, `${code} === ${code} ? ${code} + 0 : NaN`);
  } else {
    store("Int32", 0, type.kind === "boolean" ? `+${code}` : code);
    if (type.kind === "long") store("Int32", 4, `Math.floor(${code} / ${2 ** 32})`);
  }
  return rangeValue(
    BINARY,
    bytes,
    "0",
    layout === "int64" || type.kind === "double" || type.kind === "long" ? "8" : "4",
  );
}

/** Code for Spark's hash of some values. Each part's hash seeds the next, and nulls are skipped. */
export function emitHash(emitter: Emitter, algorithm: "murmur3" | "xxHash64", values: readonly Value[]): string {
  const hash = emitter.let(algorithm === "murmur3" ? "42" : "42n", "hash");
  const add = (value: Value): void =>
    emitter.if(not(value.isNull), () => {
      const { type } = value;
      if (type.kind === "struct") type.fields.forEach((_, index) => add(loadField(emitter, value, index)));
      else if (layoutOf(type) === "list")
        emitter.loop(value.start, value.end, (at) => add(loadElement(emitter, value, at)));
      else emitter.line(`${hash} = ${emitter.call(algorithm, bytesOf(emitter, value), hash)};`);
    });
  values.forEach(add);
  return hash;
}

function refuseMaps(args: readonly Expression[]): void {
  if (args.every((arg) => isOrderable(arg.type))) return;
  throw new FlintsetError(
    "DATATYPE_MISMATCH.HASH_MAP_TYPE",
    "a map cannot be hashed, since equal maps may differ in order",
    {
      advice: "Hash sort_array(map_entries(m)) instead.",
    },
  );
}

/** Spark's 32-bit Murmur3 hash of any values but maps. */
export const hash = defineScalar({
  names: ["hash"],
  signatures: ["(any, ...any) => int"],
  nulls: "never",
  neverFails: true,
  check: refuseMaps,
  emit: (emitter, args) => emitHash(emitter, "murmur3", args),
  examples: [["hash('Spark', array(123), 2)", "-1321691492"]],
});

/** Spark's 64-bit xxHash of any values but maps. */
export const xxhash64 = defineScalar({
  names: ["xxhash64"],
  signatures: ["(any, ...any) => bigint"],
  nulls: "never",
  neverFails: true,
  check: refuseMaps,
  emit: (emitter, args) => emitHash(emitter, "xxHash64", args),
  examples: [["xxhash64('Spark', array(123), 2)", "5602566077635097486"]],
});

/** The CRC-32 checksum of a binary, or of a string's UTF-8. */
export const crc32 = defineScalar({
  names: ["crc32"],
  signatures: ["(binary) => long"],
  neverFails: true,
  emit: (emitter, [value]) => emitter.call("crc32", value),
  examples: [["crc32('123456789')", "3421780262"]],
});
