import type { Accumulator, AccumulatorCode, Slots } from "../../../code/accumulator.js";
import type { Emitter } from "../../../code/emitter.js";
import { fromHalves, halvesOf } from "../../../code/halves.js";
import { scalarValue, type Value } from "../../../code/value.js";
import { rt } from "../../../code/writer.js";
import { layoutOf } from "../../../runtime/columns/vector.js";
import { BIGINT, decimalType, DOUBLE, MAX_PRECISION } from "../../../schema/data-types.js";

/** Code for what a fixed-width value stores, such as a decimal's unscaled digits, as the nearest number. */
export function asNumber(emitter: Emitter, value: Value): string {
  const layout = layoutOf(value.type);
  return layout === "number"
    ? value.code
    : layout === "int64"
      ? emitter.call("int64ToNumber", value)
      : `Number(${value.code})`;
}

/** A sum whose size has once passed `limit` stays NaN. */
function numberSum(name: string, limit: number): Accumulator {
  return {
    name,
    stateTypes: () => [{ type: DOUBLE, nullable: false }],
    declare(emitter, slots, [{ type }]) {
      const sum = slots.number();
      const take = ([value]: readonly Value[]): void => {
        const add = `${sum} += ${asNumber(emitter, value)}`;
        emitter.line(limit === Infinity ? `${add};` : `if (Math.abs(${add}) > ${limit}) ${sum} = NaN;`);
      };
      const takeAll = (vector?: string): void =>
        emitter.line(`${sum} = ${rt("addNumbers")}(${sum}, ${vector}, ${limit});`);
      return {
        update: take,
        updateAll: layoutOf(type) === "number" ? takeAll : undefined,
        merge: take,
        states: () => [scalarValue(DOUBLE, emitter.const(sum, "sum"))],
      };
    },
  };
}

/** Adds numbers in floating point. */
export const floatingSum = numberSum("sum", Infinity);

/** Adds whole numbers, which past ±2^53 may have been rounded. */
export const wholeSum = numberSum("wholeSum", Number.MAX_SAFE_INTEGER);

const CARRY = decimalType(MAX_PRECISION, 0);

const [WORD, ROOM] = [2 ** 32, 2 ** 52];

/** Adds 64-bit values as their 32-bit halves, in numbers, which have room for a million of them between carries. */
function sumOfHalves(emitter: Emitter, slots: Slots): AccumulatorCode {
  const [low, high, top] = [slots.number(), slots.number(), slots.number()];
  const carry = (): void => {
    const fromLow = emitter.const(`Math.floor(${low} / ${WORD})`, "carried");
    emitter.line(`${low} -= ${fromLow} * ${WORD};`);
    const fromHigh = emitter.const(`Math.floor(((${high} += ${fromLow}) + ${WORD / 2}) / ${WORD})`, "carried");
    emitter.line(`${high} -= ${fromHigh} * ${WORD};`);
    emitter.line(`${top} += ${fromHigh};`);
  };
  const add = (value: Value): void => {
    const [lowHalf, highHalf] = halvesOf(emitter, "BigInt64Array", value.code);
    emitter.line(`${low} += ${lowHalf} >>> 0;`);
    emitter.if(`Math.abs(${high} += ${highHalf}) > ${ROOM} || ${low} > ${ROOM}`, carry);
  };
  return {
    update: ([value]) => add(value),
    merge([otherLow, otherCarry]) {
      add(otherLow);
      emitter.line(`if (${otherCarry.code} !== 0n) ${top} += Number(${otherCarry.code});`);
    },
    states() {
      carry();
      const wraps = emitter.const(`${top} === 0 ? 0n : BigInt(${top})`, "carry");
      return [scalarValue(BIGINT, fromHalves(emitter, low, high)), scalarValue(CARRY, wraps)];
    },
  };
}

/** A decimal of 18 digits is below 2^60, so it cannot wrap a sum that is kept within 63 bits. The rest is counted in 2^60s. */
function sumOfShortDecimals(emitter: Emitter, slots: Slots): AccumulatorCode {
  const [rest, carried] = [slots.int64(), slots.number()];
  const add = (value: string): void => {
    const sum = emitter.const(`BigInt.asIntN(64, ${rest} + ${value})`, "sum");
    emitter.line(`${rest} = ${sum};`);
    emitter.if(`BigInt.asIntN(63, ${sum}) !== ${sum}`, () => {
      emitter.line(`${carried} += Number(${rest} >> 60n);`);
      emitter.line(`${rest} = BigInt.asUintN(60, ${rest});`);
    });
  };
  return {
    update: ([value]) => add(value.code),
    updateAll(vector) {
      const total = emitter.const(`${rt("sumShortDecimals")}(${vector})`, "total");
      emitter.line(`${carried} += Number(${total} >> 60n);`);
      add(`BigInt.asUintN(60, ${total})`);
    },
    merge([otherLow, otherCarry]) {
      const low = emitter.let(otherLow.code, "low");
      emitter.if(`BigInt.asIntN(61, ${low}) !== ${low} || ${otherCarry.code} !== 0n`, () => {
        emitter.line(`${carried} += Number((${otherCarry.code} << 4n) + (${low} >> 60n));`);
        emitter.line(`${low} = BigInt.asUintN(60, ${low});`);
      });
      add(low);
    },
    states() {
      const total = emitter.const(`${carried} === 0 ? ${rest} : (BigInt(${carried}) << 60n) + ${rest}`, "total");
      const low = emitter.const(`BigInt.asIntN(64, ${total})`, "low");
      const carry = emitter.const(`${carried} === 0 ? 0n : (${total} - ${low}) >> 64n`, "carry");
      return [scalarValue(BIGINT, low), scalarValue(CARRY, carry)];
    },
  };
}

/** V8 keeps the low word in a register, so nothing is allocated until it wraps. */
function sumOfWideValues(emitter: Emitter, slots: Slots): AccumulatorCode {
  const low = slots.int64();
  const carry = slots.object("0n");
  const addWord = (word: string): void => {
    const before = emitter.const(`(${low})`, "before");
    const after = emitter.const(`BigInt.asIntN(64, ${before} + ${word})`, "after");
    emitter.line(`if ((${after} < ${before}) !== (${word} < 0n)) ${carry} += ${word} < 0n ? -1n : 1n;`);
    emitter.line(`${low} = ${after};`);
  };
  return {
    update([value]) {
      const word = emitter.const(`BigInt.asIntN(64, ${value.code})`, "word");
      emitter.line(`if (${word} !== ${value.code}) ${carry} += (${value.code} - ${word}) >> 64n;`);
      addWord(word);
    },
    merge([otherLow, otherCarry]) {
      addWord(otherLow.code);
      emitter.line(`if (${otherCarry.code} !== 0n) ${carry} += ${otherCarry.code};`);
    },
    states: () => [scalarValue(BIGINT, emitter.const(low, "low")), scalarValue(CARRY, emitter.const(carry, "carry"))],
  };
}

/** Adds bigints exactly. Its state is a signed low word and a count of 2^64s. */
export const exactSum: Accumulator = {
  name: "exactSum",
  stateTypes: () => [
    { type: BIGINT, nullable: false },
    { type: CARRY, nullable: false },
  ],
  declare(emitter, slots, [{ type }]) {
    if (layoutOf(type) === "wide") return sumOfWideValues(emitter, slots);
    return (type.kind === "decimal" ? sumOfShortDecimals : sumOfHalves)(emitter, slots);
  },
};
