import { isRange, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { KernelEmitter } from "../kernel-emitter.js";
import { fixedWords, hashOfWords, internedWord, isWholeNumber, wholeNumber, wordsUnlessNull } from "../key-words.js";

const FLAGS_A_WORD = 30;

/** A string or nested key's Interner, and its number there, which is -1 for null. */
export interface Interned {
  readonly interner: string;
  readonly word: string;
}

function lookUpOne(kernel: KernelEmitter, key: Value, interned?: Interned, numbers?: string): string {
  if (interned && key.isNull === "false") return interned.word;
  const index = kernel.released(kernel.state(`new ${rt("IntegerIndex")}()`, "index"));
  if (interned) return kernel.const(`${index}.groupOf(${interned.word})`, "group");
  const { source } = key;
  if (numbers && source?.row === "row" && source.loaded.code === key.code && key.type.kind !== "boolean") {
    const recalled = kernel.perBatch(`${index}.recall(${source.column}, count, ${numbers})`, "recalled");
    kernel.line(`if (${recalled} === 2) break;`);
    kernel.line(`if (${recalled} === 1 && ${numbers}[row] >= 0) continue;`);
  }
  const found = `${index}.groupOf(${wholeNumber(key)})`;
  return kernel.const(key.isNull === "false" ? found : `${key.isNull} ? ${index}.groupOfNull() : ${found}`, "group");
}

function wordsOf(kernel: KernelEmitter, keys: readonly Value[], interned: readonly (Interned | undefined)[]): string[] {
  const words = keys.flatMap(
    (key, at) => interned[at]?.word ?? wordsUnlessNull(kernel, key, () => fixedWords(kernel, key)),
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

/** From this many words, keys are kept apart from their slots. */
const WIDE_WORDS = 5;

function lookUpWide(kernel: KernelEmitter, words: readonly string[]): string {
  const index = kernel.released(kernel.state(`new ${rt("WideIndex")}(${words.length})`, "index"));
  const [slots, keys] = ["slots", "keys"].map((part) => kernel.const(`${index}.${part}`, part));
  const hash = hashOfWords(kernel, words);
  const slot = kernel.let(`(${hash} >>> ${index}.shift) << 1`, "slot");
  const group = kernel.let(`${slots}[${slot} + 1] - 1`, "group");
  const firstWord = (): string => kernel.const(`Math.imul(${group}, ${words.length})`, "first");
  kernel.block(`for (; ${group} >= 0; ${group} = ${slots}[${slot} + 1] - 1)`, () => {
    const first = firstWord();
    const matches = words.map((word, at) => `${keys}[${first} + ${at}] === ${word}`);
    kernel.line(`if (${slots}[${slot}] === ${hash} && ${matches.join(" && ")}) break;`);
    kernel.line(`${slot} = (${slot} + 2) & (${slots}.length - 1);`);
  });
  kernel.if(`${group} < 0`, () => {
    kernel.line(`${group} = ${index}.add(${slot}, ${hash});`);
    const [grown, first] = [kernel.const(`${index}.keys`, "keys"), firstWord()];
    words.forEach((word, at) => kernel.line(`${grown}[${first} + ${at}] = ${word};`));
  });
  return group;
}

function lookUpWords(kernel: KernelEmitter, words: readonly string[]): string {
  const width = words.length + 1;
  const index = kernel.released(kernel.state(`new ${rt("WordIndex")}(${width})`, "index"));
  const slots = kernel.const(`${index}.slots`, "slots");
  const slot = kernel.let(`Math.imul(${hashOfWords(kernel, words)} >>> ${index}.shift, ${width})`, "slot");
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

function lookUpMany(kernel: KernelEmitter, words: readonly string[], mayRepeat: boolean): string {
  const lookUp = words.length >= WIDE_WORDS ? lookUpWide : lookUpWords;
  if (!mayRepeat) return lookUp(kernel, words);
  const group = kernel.let("0", "group");
  kernel.if(
    kernel.perBatch("task.skipsLookups", "skipsLookups"),
    () => kernel.line(`${group} = ${kernel.state("0", "groupCount")}++;`),
    () => kernel.line(`${group} = ${lookUp(kernel, words)};`),
  );
  return group;
}

/** Remembers the group of each combination of dictionary entries, so that most rows cost one load. */
function lookUpByEntries(kernel: KernelEmitter, keys: readonly Value[], search: () => string, found?: string): string {
  const vectors = keys.map((key) => key.entry!.vector);
  const memo = kernel.perBatch(
    `${kernel.state(`new ${rt("CombinationMemo")}(${keys.length})`, "combinations")}.over([${vectors.join(", ")}])`,
    "memo",
  );
  if (found && keys.every((key) => key.entry!.isOwn))
    kernel.line(`if (${kernel.perBatch(`${memo}.recall(${kernel.rowsAhead}, ${found})`, "areKnown")}) break;`);
  const terms = keys.map(({ entry, isNull }, at) => {
    const { vector, index } = entry!;
    const position =
      isNull === "false"
        ? index
        : `${isNull} ? ${kernel.perBatch(`${vector}.offsets.length - 1`, "nullEntry")} : ${index}`;
    return `Math.imul(${position}, ${kernel.perBatch(`${memo}.strides[${at}]`, "stride")})`;
  });
  const slot = `${kernel.perBatch(`${memo}.slots`, "knownGroups")}[${kernel.const(`(${terms.join(" + ")}) | 0`, "combination")}]`;
  const group = kernel.let(slot, "group");
  kernel.if(`${group} < 0`, () => {
    kernel.line(`${group} = ${search()};`);
    kernel.line(`if (${memo}.isActive) ${slot} = ${group};`);
  });
  return group;
}

/** With more keys than this, there would be too many combinations to remember. */
const MAX_COMBINED_KEYS = 4;

/**
 * Writes the search for the keys' group. Groups are numbered from zero in the order that they are first seen, and
 * `addIfNew` writes what follows a search that may have found a new one. In a pass that does nothing but set each
 * row's place in the array `found`, it may fill that in at once and leave the loop. Where groups are merged later, keys `mayRepeat`.
 */
export function lookUpGroup(
  kernel: KernelEmitter,
  keys: readonly Value[],
  addIfNew?: (group: string, interned: readonly (Interned | undefined)[]) => void,
  found?: string,
  mayRepeat = false,
): string {
  const isByEntries = keys.length <= MAX_COMBINED_KEYS && keys.every((key) => key.entry);
  const search = (): string => {
    const interned = keys.map((key) =>
      isRange(key.type) ? internedWord(kernel, key, keys.length === 1, kernel.rowsAhead) : undefined,
    );
    const isOneWord = keys.length === 1 && (isRange(keys[0].type) || isWholeNumber(keys[0].type));
    const group = isOneWord
      ? lookUpOne(kernel, keys[0], interned[0], isByEntries ? undefined : found)
      : lookUpMany(kernel, wordsOf(kernel, keys, interned), mayRepeat);
    addIfNew?.(group, interned);
    return group;
  };
  return isByEntries ? lookUpByEntries(kernel, keys, search, found) : search();
}
