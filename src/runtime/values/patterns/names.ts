// Spark reads and writes names in American English, wherever it runs.
import type { Letters } from "./syntax.js";

const MONTH_NAMES =
  /* @__PURE__ */ "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = /* @__PURE__ */ "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** The 17th of November 1858, from which the letter `g` counts days. */
export const MODIFIED_JULIAN_EPOCH = -40_587;

/** The names of a field's values, lowest first, or undefined when the letters stand for something else. */
export function namesOf({ letter, count }: Letters): readonly string[] | undefined {
  const fit = (names: string[]): string[] => (count === 4 ? names : names.map((name) => name.slice(0, 3)));
  if (letter === "G") return count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"];
  if (letter === "a") return ["AM", "PM"];
  if (letter === "E") return fit(DAY_NAMES);
  if (count < 3) return undefined;
  if (letter === "M" || letter === "L") return fit(MONTH_NAMES);
  if (letter !== "Q" && letter !== "q") return undefined;
  return ["1st", "2nd", "3rd", "4th"].map((place) => (count === 4 ? `${place} quarter` : `Q${place[0]}`));
}

/** How an offset from UTC is spelled. */
export interface OffsetStyle {
  readonly prefix: "" | "GMT";
  /** What stands for no offset, or undefined for digits. */
  readonly zero: string | undefined;
  readonly hourDigits: 1 | 2;
  readonly colons: boolean;
  /** How many of hours, minutes and seconds it always has, and how many it has when they are not zero. */
  readonly least: number;
  readonly most: number;
}

/** The style of a run of `X`, `x`, `Z` or `O`. */
export function offsetStyleOf({ letter, count }: Letters): OffsetStyle {
  if (letter === "O" || (letter === "Z" && count === 4)) {
    const size = count === 1 ? 1 : 2;
    return { prefix: "GMT", zero: "GMT", hourDigits: size, colons: true, least: size, most: 3 };
  }
  if (letter === "Z")
    return offsetStyleOf({ kind: "letters", ...(count === 5 ? { letter: "X", count } : { letter: "x", count: 2 }) });
  return {
    prefix: "",
    zero: letter === "X" ? "Z" : undefined,
    hourDigits: 2,
    colons: count === 3 || count === 5,
    least: count === 1 ? 1 : 2,
    most: count < 4 ? 2 : 3,
  };
}
