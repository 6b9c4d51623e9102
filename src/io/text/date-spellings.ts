import { showsDayFirst, YEAR_LAST } from "./day-order.js";

const MONTHS = "january february march april may june july august september october november december";
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?|[a-z]{3,9})\2(\d\d?)(?!\d)/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d))?(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4})(?!\d)/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4})(?!\d)/i;
const TIME = /^(?:T|,?\s+(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])\.?m\.?)?\s*([^\s\d:.,]\S*)?$/i;

export interface DateTimeParts {
  /** `yyyy-M-d`, which may not exist. */
  readonly date: string;
  /** `H:mm:ss.S` */
  readonly time: string;
  /** Empty when the text names none. */
  readonly zone: string;
}

/** Takes apart a date, with or without a time. `01/02/2024` needs `dayFirst`, and a year needs four digits. */
export function dateTimeParts(text: string, dayFirst: boolean | undefined): DateTimeParts | undefined {
  const found = leadingDate(text.replace(WEEKDAY, ""), dayFirst);
  if (found === undefined) return undefined;
  const [year, month, day, rest] = found;
  const date = `${year}-${monthNumber(month)}-${day}`;
  if (rest === "") return { date, time: "0:00:00.0", zone: "" };
  const match = TIME.exec(rest);
  if (match === null) return undefined;
  const [, clockHour, minute, second = "00", fraction = "0", half, zone = ""] = match;
  if (half !== undefined && Number(clockHour) > 12) return undefined;
  const hour = half === undefined ? clockHour : (Number(clockHour) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return { date, time: `${hour}:${minute}:${second}.${fraction}`, zone };
}

/** The year, the month as a number or a name, the day, and the text after them. */
function leadingDate(text: string, dayFirst: boolean | undefined): string[] | undefined {
  let match: RegExpExecArray | null;
  const rest = (): string => text.slice(match![0].length);
  if ((match = YEAR_FIRST.exec(text))) return [match[1], match[3], match[4], rest()];
  if ((match = COMPACT.exec(text)))
    return [match[1], match[2], match[3], (match[4] ? `T${match.slice(4).join(":")}` : "") + rest()];
  if ((match = DAY_THEN_NAME.exec(text))) return [match[3], match[2], match[1], rest()];
  if ((match = NAME_THEN_DAY.exec(text))) return [match[3], match[1], match[2], rest()];
  if (!(match = YEAR_LAST.exec(text))) return undefined;
  const [, first, , second, year] = match;
  dayFirst ??= Number(first) === Number(second) ? true : showsDayFirst(text);
  if (dayFirst === undefined) return undefined;
  return dayFirst ? [year, second, first, rest()] : [year, first, second, rest()];
}

function monthNumber(month: string): number {
  return /^\d/.test(month)
    ? Number(month)
    : MONTHS.split(" ").findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
}
