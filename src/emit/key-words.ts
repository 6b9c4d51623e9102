import { rangeType } from "../code/compare.js";
import type { Emitter } from "../code/emitter.js";
import { halvesOf } from "../code/halves.js";
import { isRange, partsOf, type Value } from "../code/value.js";
import { rt } from "../code/writer.js";
import { entryMemo } from "../expressions/once-an-entry.js";
import { layoutOf } from "../runtime/columns/vector.js";
import type { DataType } from "../runtime/data-type.js";
import { isFloating } from "../schema/data-types.js";

// Keys of any type become 32-bit words, which are equal when the keys are. The values here are not null.

/** Whether a value of the type is an integer held as a number. */
export function isWholeNumber(type: DataType): boolean {
  return layoutOf(type) === "number" && !isFloating(type);
}

export function wholeNumber({ type, code }: Value): string {
  return type.kind === "boolean" ? `+${code}` : code;
}

/** The words of a fixed-width value, which no other value has. */
export function fixedWords(emitter: Emitter, value: Value): string[] {
  const { type, code } = value;
  const layout = layoutOf(type);
  if (layout === "wide")
    return [...halvesOf(emitter, "BigInt64Array", code), ...halvesOf(emitter, "BigInt64Array", `${code} >> 64n`)];
  if (layout === "int64") return halvesOf(emitter, "BigInt64Array", code);
  if (isFloating(type)) return halvesOf(emitter, "Float64Array", `${code} === ${code} ? ${code} + 0 : NaN`);
  if (type.kind === "long")
    return [emitter.const(`${code} | 0`, "word"), emitter.const(`Math.floor(${code} / 4294967296) | 0`, "word")];
  return [emitter.const(wholeNumber(value), "word")];
}

function keyBytes(emitter: Emitter, value: Value): string {
  const bytes =
    layoutOf(value.type) === "bytes"
      ? value
      : emitter.callForBytes(value.type, "encodeKey", rangeType(emitter, value), value);
  return partsOf(bytes).join(", ");
}

/** A word for a string or a nested value, worked out once for each dictionary entry. `wordOf` must not give -1. */
function rangeWord(
  emitter: Emitter,
  value: Value,
  wordOf: (bytes: string) => string,
  fill = (known: string): string => known,
): string {
  if (value.entry === undefined) return emitter.const(wordOf(keyBytes(emitter, value)), "word");
  const slot = `${fill(entryMemo(emitter, value.entry.vector))}[${value.entry.index}]`;
  const word = emitter.let(slot, "word");
  emitter.line(`if (${word} < 0) ${word} = ${slot} = ${wordOf(keyBytes(emitter, value))};`);
  return word;
}

/**
 * A new Interner, and code for a string or nested value's number there, or for -1 if it is null. Numbers are in the order
 * of first sight only if they must be. Where the value is a column of the batch, `rows` may give code for the rows that
 * will ask, and their count.
 */
export function internedWord(
  emitter: Emitter,
  value: Value,
  isInOrder: boolean,
  rows?: string,
): { interner: string; word: string } {
  const mayAdopt = !isInOrder && value.entry?.isOwn;
  const interner = emitter.released(emitter.state(`new ${rt(mayAdopt ? "KeyInterner" : "Interner")}()`, "interner"));
  const fill = (known: string): string => {
    const { vector, isOwn } = value.entry!;
    const filled = rows && isOwn ? `${interner}.internAhead(${vector}, ${known}, ${rows})` : known;
    return emitter.perBatch(mayAdopt ? `${interner}.codesAsNumbers(${vector}) ?? ${filled}` : filled, "known");
  };
  const present = (): string[] => [rangeWord(emitter, value, (bytes) => `${interner}.intern(${bytes})`, fill)];
  return { interner, word: wordsUnlessNull(emitter, value, present, "-1")[0] };
}

export function hashOfWords(emitter: Emitter, words: readonly string[]): string {
  return words.reduce((hash, word) => emitter.const(`${rt("mixWord")}(${hash}, ${word})`, "hash"), "0");
}

export function isWideInteger(type: DataType): boolean {
  return type.kind === "long" || layoutOf(type) === "int64";
}

/** A key too large to be its own word gets one from 2^30 up, which tells the table that words are not exact. */
function wideIntegerWord(emitter: Emitter, key: Value): string {
  const halves = key.type.kind === "long" ? undefined : fixedWords(emitter, key);
  const word = emitter.let(halves?.[0] ?? `${key.code} | 0`, "word");
  emitter.if(halves ? `${halves[1]} !== ${word} >> 31` : `${word} !== ${key.code}`, () => {
    emitter.line(`${word} = (${hashOfWords(emitter, halves ?? fixedWords(emitter, key))} >>> 2) | 0x40000000;`);
  });
  emitter.if(key.isNull, () => emitter.line(`${word} = 0;`));
  return word;
}

/** One word for a join's keys, the same on every thread. A single integer is its own word, so dense keys stay dense. */
export function joinWord(emitter: Emitter, keys: readonly Value[]): string {
  if (keys.length === 1 && isWideInteger(keys[0].type)) return wideIntegerWord(emitter, keys[0]);
  const words = keys.flatMap((key) => {
    const present = (): string[] =>
      isRange(key.type)
        ? [rangeWord(emitter, key, (bytes) => `${rt("hashBytes")}(${bytes}) & 0x7fffffff`)]
        : fixedWords(emitter, key);
    return wordsUnlessNull(emitter, key, present);
  });
  const [first, ...others] = words;
  if (keys.length === 1)
    return emitter.const(others.length === 0 ? first : `${first} ^ ${hashOfWords(emitter, others)}`, "word");
  return hashOfWords(emitter, words);
}

/** The words that `present` writes, or a filler in each where the value is null. */
export function wordsUnlessNull(emitter: Emitter, value: Value, present: () => string[], filler = "0"): string[] {
  if (value.isNull === "false") return present();
  const words = Array.from({ length: wordCount(value.type) }, () => emitter.let(filler, "word"));
  emitter.block(`if (!(${value.isNull}))`, () =>
    present().forEach((word, index) => emitter.line(`${words[index]} = ${word};`)),
  );
  return words;
}

function wordCount(type: DataType): number {
  const layout = layoutOf(type);
  return layout === "wide" ? 4 : layout === "int64" || isFloating(type) || type.kind === "long" ? 2 : 1;
}
