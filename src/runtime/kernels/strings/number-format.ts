import { fail } from "../../errors.js";
import { powerOfTen } from "../../values/decimals.js";
import { doubleDigits } from "../../values/numbers-format.js";

const AFFIX = "((?:'[^']*'|[^#0,.;'])*)";
const PATTERN = `^${AFFIX}([#,]*[0,]*)(?:(\\.)(0*)(#*))?${AFFIX}(?:;${AFFIX}[#0,.]*${AFFIX})?$`;

function unquote(affix: string): string {
  return affix.replace(/''|'((?:[^']|'')*)'/g, (_, quoted?: string) => quoted?.replaceAll("''", "'") ?? "'");
}

/** Rounds halves to even. */
function divide(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** A double times 10^places. Its shortest digits serve where they fit; otherwise its exact value is rounded. */
function scaleDouble(magnitude: number, places: number): bigint {
  if (magnitude === 0) return 0n;
  const { digits, exponent } = doubleDigits(magnitude);
  const shift = places + exponent - (digits.length - 1);
  if (shift >= 0) return BigInt(digits) * powerOfTen(shift);
  let denominator = 1n;
  for (; !Number.isInteger(magnitude); magnitude *= 2) denominator *= 2n;
  return divide(BigInt(magnitude) * powerOfTen(places), denominator);
}

/** A pattern of Java's DecimalFormat, in the US locale and without exponents. */
export class NumberFormat {
  private readonly positive: readonly string[];
  private readonly negative: readonly string[];
  private readonly multiplier: number;
  private readonly groupSize: number;
  private readonly minWhole: number;
  private readonly minPlaces: number;
  private readonly maxPlaces: number;
  private readonly alwaysShowsPoint: boolean;

  constructor(pattern: string) {
    const match = new RegExp(PATTERN).exec(pattern || "#,##0");
    if (!match || match[2].endsWith(",") || match[6].startsWith("E")) {
      fail(
        "INVALID_PARAMETER_VALUE.PATTERN",
        `'${pattern}' is not a number pattern that format_number takes`,
        "Write one like '$#,##0.00;(#)'. Exponents are not supported.",
      );
    }
    const [, prefix, whole, point, zeros = "", optional = "", suffix, negativePrefix, negativeSuffix] = match;
    this.positive = [prefix, suffix].map(unquote);
    const isSigned = negativePrefix || negativeSuffix ? negativePrefix !== prefix || negativeSuffix !== suffix : false;
    this.negative = (isSigned ? [negativePrefix, negativeSuffix] : [`-${prefix}`, suffix]).map(unquote);
    const symbols = (prefix + suffix).replace(/'[^']*'/g, "");
    this.multiplier = symbols.includes("%") ? 100 : symbols.includes("‰") ? 1000 : 1;
    this.groupSize = whole.includes(",") ? whole.length - 1 - whole.lastIndexOf(",") : Infinity;
    // In a pattern with a point and no zero, the digit next to the point counts as one.
    const impliesZero = point !== undefined && !(whole + zeros).includes("0");
    this.minWhole = impliesZero && whole ? 1 : whole.replace(/[#,]/g, "").length;
    this.minPlaces = impliesZero && !whole ? Math.min(1, optional.length) : zeros.length;
    this.maxPlaces = zeros.length + optional.length;
    this.alwaysShowsPoint = point !== undefined && (this.maxPlaces === 0 || !whole);
  }

  formatDouble(value: number): string {
    if (Number.isNaN(value)) return "NaN";
    const magnitude = Math.abs(value) * this.multiplier;
    const digits = magnitude === Infinity ? "∞" : this.layOut(scaleDouble(magnitude, this.maxPlaces));
    return (value < 0 || Object.is(value, -0) ? this.negative : this.positive).join(digits);
  }

  formatDecimal(unscaled: bigint, scale: number): string {
    const magnitude = (unscaled < 0n ? -unscaled : unscaled) * BigInt(this.multiplier);
    const digits = this.layOut(divide(magnitude * powerOfTen(this.maxPlaces), powerOfTen(scale)));
    return (unscaled < 0n ? this.negative : this.positive).join(digits);
  }

  private layOut(scaled: bigint): string {
    const digits = (scaled === 0n ? "" : String(scaled)).padStart(this.minWhole + this.maxPlaces, "0");
    const point = digits.length - this.maxPlaces;
    let end = digits.length;
    while (end > point + this.minPlaces && digits[end - 1] === "0") end--;
    let text = end === 0 ? "0" : "";
    for (let at = 0; at < point; at++) text += (at > 0 && (point - at) % this.groupSize === 0 ? "," : "") + digits[at];
    return end > point || this.alwaysShowsPoint ? `${text}.${digits.slice(point, end)}` : text;
  }
}

/** Java shows no more places than this for a double. */
const MAX_PLACES = 340;
let formatsByPlaces: NumberFormat[] | undefined;

/** Groups thousands, and shows a fixed number of places. */
export function numberFormatOf(places: number): NumberFormat {
  const shown = Math.max(0, Math.min(places, MAX_PLACES));
  return ((formatsByPlaces ??= [])[shown] ??= new NumberFormat(shown === 0 ? "" : `#,##0.${"0".repeat(shown)}`));
}
