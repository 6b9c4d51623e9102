import { arrayClassOf, type NumberArray, type ValueArray, writeWide } from "../../runtime/columns/vector.js";
import type { DataType, DecimalType } from "../../runtime/data-type.js";
import { formatDecimal, powerOfTen } from "../../runtime/values/decimals.js";
import { doublesOf, viewOf, type ViewClass } from "./buffers.js";
import { type ArrowData, type ArrowType, TypeId } from "./model.js";

/** Hears of a value that does not fit, by its place in the range. It returns if a null hides the value. */
export type Refuse = (row: number, value: string, advice?: string) => void;

/** Converts rows `start` up to `end` of a column to a vector's `values`. */
export type ValuesConverter = (data: ArrowData, start: number, end: number, refuse: Refuse) => ValueArray;

type Numbers = NumberArray | Uint16Array | Uint32Array;

const SIGNED: ViewClass<Numbers>[] = [Int8Array, Int16Array, Int32Array];
const UNSIGNED: ViewClass<Numbers>[] = [Uint8Array, Uint16Array, Uint32Array];

/** The values of an integer or float column. Integers of 64 bits are rounded. */
export function numbersIn(type: ArrowType, values: ArrowData["values"], start: number, end: number): Numbers {
  if (type.typeId === TypeId.float) {
    if (type.precision > 0)
      return viewOf<Numbers>(type.precision === 1 ? Float32Array : Float64Array, values, start, end);
    return Float32Array.from(viewOf<Uint16Array>(Uint16Array, values, start, end), halfFloat);
  }
  if (type.bitWidth < 64)
    return viewOf((type.isSigned ? SIGNED : UNSIGNED)[Math.log2(type.bitWidth / 8)], values, start, end);
  if (type.isSigned) return doublesOf(viewOf<Int32Array>(Int32Array, values, 2 * start, 2 * end));
  return Float64Array.from(viewOf<BigUint64Array>(BigUint64Array, values, start, end), Number);
}

function halfFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** Reads integers, or decimals without their point, exactly. */
function integerReader({ type, values }: ArrowData, start: number, end: number): (row: number) => bigint {
  const isDecimal = type.typeId === TypeId.decimal;
  if (type.bitWidth < 64) {
    const numbers = isDecimal ? viewOf<Numbers>(Int32Array, values, start, end) : numbersIn(type, values, start, end);
    return (row) => BigInt(numbers[row]);
  }
  const width = type.bitWidth / 64;
  const words = viewOf<BigInt64Array>(BigInt64Array, values, width * start, width * end);
  if (!isDecimal && !type.isSigned) return (row) => BigInt.asUintN(64, words[row]);
  return (row) => {
    let value = words[width * (row + 1) - 1];
    for (let at = width - 2; at >= 0; at--) value = (value << 64n) | BigInt.asUintN(64, words[width * row + at]);
    return value;
  };
}

/** Any kind of number is read as any other, so long as each value stays exactly the same. */
export function numberConverter(from: ArrowType, to: DataType): ValuesConverter | undefined {
  const isExact = from.typeId === TypeId.int || from.typeId === TypeId.decimal;
  if (to.kind === "decimal") return isExact ? decimalConverter(to) : undefined;
  if (from.typeId !== TypeId.int && from.typeId !== TypeId.float) return undefined;
  if (to.kind === "bigint") return toBigInts;
  if (to.kind === "long") return toLongs;
  if (!["byte", "short", "int", "float", "double"].includes(to.kind)) return undefined;
  const Class = arrayClassOf(to);
  return (data, start, end, refuse) => {
    const numbers = numbersIn(from, data.values, start, end);
    if (isExact && from.bitWidth === 64) {
      const exact = integerReader(data, start, end);
      for (let row = 0; row < numbers.length; row++) {
        if (Math.abs(numbers[row]) >= 2 ** 53 && BigInt(numbers[row]) !== exact(row)) refuse(row, String(exact(row)));
      }
    }
    if (numbers.constructor === Class) return numbers as NumberArray;
    const converted = new Class(numbers.length) as NumberArray;
    converted.set(numbers);
    for (let row = 0; row < numbers.length; row++) {
      if (converted[row] !== numbers[row] && !Number.isNaN(converted[row])) refuse(row, String(numbers[row]));
    }
    return converted;
  };
}

const toLongs: ValuesConverter = (data, start, end, refuse) => {
  const { type } = data;
  const numbers = numbersIn(type, data.values, start, end);
  const isInteger = type.typeId === TypeId.int;
  const longs = isInteger && numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
  for (let row = 0; row < longs.length; row++) {
    const value = longs[row];
    if (Math.abs(value) < 2 ** 53 && Math.floor(value) === value) longs[row] = value + 0;
    else if (isInteger) refuse(row, String(integerReader(data, start, end)(row)), "Declare it as a bigint.");
    else refuse(row, String(value));
  }
  return longs;
};

const toBigInts: ValuesConverter = (data, start, end, refuse) => {
  const { type } = data;
  if (type.typeId === TypeId.int && type.bitWidth === 64) {
    const integers = viewOf<BigInt64Array>(BigInt64Array, data.values, start, end);
    if (!type.isSigned) integers.forEach((value, row) => value < 0n && refuse(row, String(BigInt.asUintN(64, value))));
    return integers;
  }
  const numbers = numbersIn(type, data.values, start, end);
  const integers = new BigInt64Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    if (Number.isSafeInteger(numbers[row])) integers[row] = BigInt(numbers[row]);
    else refuse(row, String(numbers[row]));
  }
  return integers;
};

function decimalConverter(to: DecimalType): ValuesConverter {
  const width = to.precision > 18 ? 2 : 1;
  const limit = powerOfTen(to.precision);
  // A value of 64 bits whose high half is within this has few enough digits.
  const safeHigh = Math.min(2 ** 31, Number(limit >> 32n));
  return (data, start, end, refuse) => {
    const scale = data.type.typeId === TypeId.decimal ? data.type.scale : 0;
    const [up, down] = [to.scale - scale, scale - to.scale].map((shift) => powerOfTen(Math.max(0, shift)));
    const exact = integerReader(data, start, end);
    const values = new BigInt64Array(width * (end - start));
    const target = new Int32Array(values.buffer);
    const quarters =
      scale === to.scale && data.type.bitWidth === 128
        ? viewOf<Int32Array>(Int32Array, data.values, 4 * start, 4 * end)
        : undefined;
    const safeLow = Math.min(2 ** 31, Number(limit));
    for (let row = 0; row < end - start; row++) {
      if (quarters !== undefined) {
        const low = quarters[4 * row];
        const high = quarters[4 * row + 1];
        const isSmall = Math.abs(high) < safeHigh || (high === low >> 31 && Math.abs(low) < safeLow);
        if (isSmall && quarters[4 * row + 2] === high >> 31 && quarters[4 * row + 3] === high >> 31) {
          for (let at = 0; at < 2 * width; at++) target[2 * width * row + at] = quarters[4 * row + at];
          continue;
        }
      }
      const stored = exact(row);
      const value = (stored * up) / down;
      if (stored % down !== 0n || value <= -limit || value >= limit) {
        refuse(row, scale < 0 ? `${stored}E${-scale}` : formatDecimal(stored, scale));
      } else if (width === 2) writeWide(values, row, value);
      else values[row] = value;
    }
    return values;
  };
}
