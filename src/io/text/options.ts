import type { FlintsetError } from "../../runtime/errors.js";
import { checkAgainst, type OptionRule } from "../options.js";

/** The options that CSV and JSON share. */
export interface TextOptions {
  /** A WHATWG label such as `"windows-1252"`. By default the text is UTF-8, or UTF-16 where it starts that way. */
  readonly encoding?: string;
  /** A Java pattern such as `"dd/MM/yyyy"`. By default any spelling that can have only one meaning is read. */
  readonly dateFormat?: string;
  /** A Java pattern such as `"dd/MM/yyyy HH:mm"`. */
  readonly timestampFormat?: string;
  /**
   * What to do with a record that does not fit: fail (the default), drop it, or put null for each value that does not
   * fit. A record that would then have null in a non-null column is dropped.
   */
  readonly mode?: "failFast" | "dropMalformed" | "permissive";
  /** Hears of everything that `mode` drops or nulls, in order. Without it, each file's total goes to `console.warn`. */
  readonly onMalformed?: (report: MalformedReport) => void;
  /** About how many bytes make a partition. The default is 4 MiB. */
  readonly splitBytes?: number;
  /** The longest record, and so the longest field, in bytes. The default is 64 MiB. */
  readonly maxRecordBytes?: number;
  /** The most that one compressed file may expand to. The default is 200 times its size, or 1 GiB if that is more. */
  readonly maxDecompressedBytes?: number;
}

/** One fault that a lenient mode passed over. */
export interface MalformedReport {
  /** Its path or URL, or the name of a File. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Undefined when the fault is in the record as a whole. */
  readonly column: string | undefined;
  /** Whether the record was dropped, or kept with null in place of the value. */
  readonly action: "dropped" | "nulled";
  /** What `failFast` would have thrown. */
  readonly error: FlintsetError;
}

export const A_STRING: OptionRule = [(value) => typeof value === "string", "a string"];
export const A_BOOLEAN: OptionRule = [(value) => typeof value === "boolean", "true or false"];
export const A_COUNT: OptionRule = [
  (value) => typeof value === "number" && value >= 0 && Math.floor(value) === value,
  "a whole number",
];

export const A_POSITIVE_COUNT: OptionRule = [(value) => A_COUNT[0](value) && value !== 0, "a whole number above zero"];

export function oneOf(...values: readonly string[]): OptionRule {
  return [(value) => values.includes(value as string), values.map((value) => JSON.stringify(value)).join(" or ")];
}

export function checkOptions(options: TextOptions, ownRules: Readonly<Record<string, OptionRule>> = {}): void {
  const rules: Record<keyof TextOptions, OptionRule> = {
    ...ownRules,
    encoding: [isEncoding, 'the name of an encoding, such as "windows-1252"'],
    dateFormat: A_STRING,
    timestampFormat: A_STRING,
    mode: oneOf("failFast", "dropMalformed", "permissive"),
    onMalformed: [(value) => typeof value === "function", "a function"],
    maxRecordBytes: [(value) => A_COUNT[0](value) && (value as number) <= 2 ** 29, "a whole number up to 2 ** 29"],
    maxDecompressedBytes: A_COUNT,
    splitBytes: A_POSITIVE_COUNT,
  };
  checkAgainst(options, rules);
}

export function isLenient({ mode }: TextOptions): boolean {
  return mode !== undefined && mode !== "failFast";
}

/** Options that can go to a worker, unless the mode is lenient and so has a use for the callback. */
export function portable<Options extends TextOptions>(options: Options): Options {
  return { ...options, onMalformed: isLenient(options) ? options.onMalformed : undefined };
}

function isEncoding(label: unknown): boolean {
  try {
    return new TextDecoder(String(label)).encoding !== "";
  } catch {
    return false;
  }
}
