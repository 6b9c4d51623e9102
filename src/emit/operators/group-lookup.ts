import { isRange, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { KernelEmitter } from "../kernel-emitter.js";
import { fixedWords, hashOfWords, internedWord, isWholeNumber, wholeNumber, wordsUnlessNull } from "../key-words.js";

const FLAGS_A_WORD = 30;

function lookUpOne(kernel: KernelEmitter, key: Value): string {
  const index = kernel.state(`new ${rt("IntegerIndex")}()`, "index");
  const find = (): string => `${index}.groupOf(${isRange(key.type) ? internedWord(kernel, key) : wholeNumber(key)})`;
  if (key.isNull === "false") return kernel.const(find(), "group");
  const group = kernel.let("0", "group");
  kernel.if(
    key.isNull,
    () => kernel.line(`${group} = ${index}.groupOfNull();`),
    () => kernel.line(`${group} = ${find()};`),
  );
  return group;
}

function wordsOf(kernel: KernelEmitter, keys: readonly Value[]): string[] {
  const words = keys.flatMap((key) =>
    isRange(key.type)
      ? wordsUnlessNull(kernel, key, () => [internedWord(kernel, key)], "-1")
      : wordsUnlessNull(kernel, key, () => fixedWords(kernel, key)),
  );
  // No interned word is -1, but any other word may be a value's, so those keys need a flag for null.
  const flags = keys.filter((key) => !isRange(key.type) && key.isNull !== "false").map((key) => key.isNull);
  for (let first = 0; first < flags.length; first += FLAGS_A_WORD) {
    words.push(
      kernel.const(
        flags
          .slice(first, first + FLAGS_A_WORD)
          .map((flag, bit) => `(${flag} << ${bit})`)
          .join(" | "),
        "nulls",
      ),
    );
  }
  return words;
}

function lookUpWords(kernel: KernelEmitter, words: readonly string[]): string {
  const width = words.length + 1;
  const index = kernel.state(`new ${rt("WordIndex")}(${width})`, "index");
  const slots = kernel.const(`${index}.slots`, "slots");
  const slot = kernel.let(`Math.imul(${hashOfWords(words)} >>> ${index}.shift, ${width})`, "slot");
  const differs = words.map((word, at) => `${slots}[${slot} + ${at + 1}] !== ${word}`).join(" || ");
  kernel.block(`while ((${differs}) && ${slots}[${slot}] !== 0)`, () => {
    kernel.line(`${slot} = ${slot} + ${width} === ${slots}.length ? 0 : ${slot} + ${width};`);
  });
  const group = kernel.let(`${slots}[${slot}] - 1`, "group");
  kernel.if(`${group} < 0`, () => {
    words.forEach((word, at) => kernel.line(`${slots}[${slot} + ${at + 1}] = ${word};`));
    kernel.line(`${group} = ${index}.add(${slot});`);
  });
  return group;
}

/** Writes the search for the keys' group. Groups are numbered from zero in the order that they are first seen. */
export function lookUpGroup(kernel: KernelEmitter, keys: readonly Value[]): string {
  if (keys.length === 1 && (isRange(keys[0].type) || isWholeNumber(keys[0].type))) return lookUpOne(kernel, keys[0]);
  return lookUpWords(kernel, wordsOf(kernel, keys));
}
