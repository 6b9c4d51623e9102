/** A positive number as `d.ddd × 10^exponent`. The digits neither start nor end with a zero. */
export interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

/** A binary floating-point format: its bits of precision, and the power of two of its smallest number. */
interface Format {
  readonly bits: number;
  readonly leastExponent: number;
}

const DOUBLE: Format = { bits: 53, leastExponent: -1074 };
const FLOAT: Format = { bits: 24, leastExponent: -149 };

/** A double as Spark prints it: `1.0`, `0.001`, `1.0E7`, `-0.0`, `NaN`, `Infinity`. */
export function formatDouble(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  return format(value, doubleDigits);
}

/** A 32-bit float as Spark prints it, with only the digits that tell it from other floats. */
export function formatFloat(value: number): string {
  const magnitude = Math.abs(value);
  if (!(magnitude >= 1e-3 && magnitude < 1e7)) return format(value, floatDigits);
  // Nine digits tell any float apart, so the power stays small enough for the product to be exact.
  for (let power = 1; ; power *= 10) {
    const scaled = value * power;
    const up = Math.round(scaled);
    const shortened = (up - scaled === 0.5 && up % 2 !== 0 ? up - 1 : up) / power;
    if (Math.fround(shortened) === Math.fround(value)) return formatDouble(shortened);
  }
}

function format(value: number, digitsOf: (magnitude: number) => Digits): string {
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return String(value);
  const sign = value < 0 ? "-" : "";
  const { digits, exponent } = digitsOf(Math.abs(value));
  if (exponent < -3 || exponent >= 7) return `${sign}${digits[0]}.${digits.slice(1) || "0"}E${exponent}`;
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${digits.slice(exponent + 1) || "0"}`;
}

/** The digits that Spark prints for a positive, finite double. It also rounds these, and makes decimals from them. */
export function doubleDigits(magnitude: number): Digits {
  if (magnitude < 1e-5 || magnitude > Number.MAX_SAFE_INTEGER) return javaDigits(magnitude, DOUBLE);
  const [mantissa, exponent] = magnitude.toExponential().split("e");
  return { digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}

function floatDigits(magnitude: number): Digits {
  return javaDigits(magnitude, FLOAT);
}

/** The digits of `integer × 10^exponent`. */
function digitsOfInteger(integer: bigint, exponent: number): Digits {
  const text = integer.toString();
  return { digits: text.replace(/0+$/, ""), exponent: exponent + text.length - 1 };
}

/**
 * Digits as Java 17 chooses them. They always read back as the same number, but are not always the fewest that would:
 * a whole number below 2^63 keeps nearly all its digits, text exactly halfway to a neighbour is avoided, a power of two
 * has half the usual leeway, and scientific notation gets two digits at least.
 */
function javaDigits(magnitude: number, { bits, leastExponent }: Format): Digits {
  let leading = Math.floor(Math.log2(magnitude));
  if (2 ** leading > magnitude) leading--;
  const unit = Math.max(leading - bits + 1, leastExponent);
  if (leading < 63 && Number.isInteger(magnitude)) {
    const dropped = Math.floor(Math.max(0, unit - 2) * Math.log10(2));
    const power = 10n ** BigInt(dropped);
    return digitsOfInteger((BigInt(magnitude) + power / 2n) / power, dropped);
  }

  // The number is rest / one × 10^exponent, and text nearer to it than leeway / one × 10^exponent reads back as it.
  let exponent = Number(magnitude.toExponential(20).split("e")[1]);
  const up = (1n << BigInt(Math.max(0, unit))) * 10n ** BigInt(Math.max(0, -exponent));
  const one = (4n << BigInt(Math.max(0, -unit))) * 10n ** BigInt(Math.max(0, exponent));
  let rest = 4n * BigInt(magnitude / 2 ** unit) * up;
  let leeway = magnitude === 2 ** leading ? up : 2n * up;
  let mayStop = exponent >= -3 && exponent < 8;
  for (let integer = 0n; ; exponent--, rest *= 10n, leeway *= 10n, mayStop = true) {
    integer = 10n * integer + rest / one;
    rest %= one;
    const [downFits, upFits] = [rest < leeway, rest + leeway > one];
    if (!mayStop || !(downFits || upFits)) continue;
    const upIsNearer = 2n * rest > one || (2n * rest === one && integer % 2n === 1n);
    return digitsOfInteger(upFits && (!downFits || upIsNearer) ? integer + 1n : integer, exponent);
  }
}
