import { FlintsetError } from "../runtime/errors.js";

/** Options as Spark takes them. */
export type SparkOptions = Readonly<Record<string, string>>;

/** What Spark is told for one of our options, or undefined for a value that it has no match for. */
type Rules = Readonly<Record<string, (value: never) => SparkOptions | undefined>>;

const as = (name: string) => (value: unknown) => ({ [name]: String(value) });
const onlyOff = (value: boolean): SparkOptions | undefined => (value ? undefined : {});
const trimming = (value: boolean): SparkOptions => ({
  ignoreLeadingWhiteSpace: String(value),
  ignoreTrailingWhiteSpace: String(value),
});

const PATTERNS: Rules = {
  dateFormat: as("dateFormat"),
  timestampFormat: (pattern: string) => ({ timestampFormat: pattern, timestampNTZFormat: pattern }),
};
const READ_TEXT: Rules = { ...PATTERNS, encoding: as("encoding"), mode: as("mode") };
const CSV: Rules = { header: as("header"), delimiter: as("sep"), escape: as("escape") };
const WRITE: Rules = {
  compression: as("compression"),
  maxRecordsPerFile: as("maxRecordsPerFile"),
  singleFile: onlyOff,
};
/** Spark's own patterns drop microseconds. */
const EXACT_TIMES = {
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};

/** For each format and direction: the options that give Flintset's defaults, and the rules for those that users give. */
const FORMATS = {
  csv: {
    read: [
      { header: "true", escape: '"', multiLine: "true", enforceSchema: "false", mode: "FAILFAST" },
      {
        ...READ_TEXT,
        ...CSV,
        quote: as("quote"),
        comment: as("comment"),
        trim: trimming,
        allowMissingColumns: onlyOff,
        nullValues: (values: string[]) => (values.length === 1 ? { nullValue: values[0] } : undefined),
      },
    ],
    write: [
      { ...EXACT_TIMES, ...trimming(false), header: "true", escape: '"' },
      { ...WRITE, ...PATTERNS, ...CSV, nullValue: as("nullValue"), excel: onlyOff },
    ],
  },
  json: {
    read: [{ mode: "FAILFAST" }, READ_TEXT],
    write: [EXACT_TIMES, { ...WRITE, ...PATTERNS, ignoreNullFields: as("ignoreNullFields") }],
  },
  parquet: { read: [{}, { allowMissingColumns: () => ({}) }], write: [{}, WRITE] },
  avro: {
    read: [{}, { allowMissingColumns: () => ({}) }],
    write: [
      {},
      {
        ...WRITE,
        compression: (codec: string) => ({
          compression: codec === "none" ? "uncompressed" : codec === "zstd" ? "zstandard" : codec,
        }),
      },
    ],
  },
} satisfies Record<string, Record<"read" | "write", [SparkOptions, Rules]>>;

export type SparkFormat = keyof typeof FORMATS;

export function isSparkFormat(format: string): format is SparkFormat {
  return Object.hasOwn(FORMATS, format);
}

/** An option that Spark would ignore is refused. */
export function sparkOptions(format: SparkFormat, direction: "read" | "write", given: object): SparkOptions {
  const [defaults, rules]: [SparkOptions, Rules] = FORMATS[format][direction];
  const translated = Object.entries(given).map(([name, value]) => {
    if (value === undefined) return {};
    const options = Object.hasOwn(rules, name) ? rules[name](value as never) : undefined;
    if (options) return options;
    const way = direction === "read" ? `read.format("${format}")` : "the session's write(dataset)";
    throw new FlintsetError("INVALID_OPTIONS", `Spark cannot ${direction} ${format} with that '${name}' option`, {
      advice: `Leave it out, or give Spark's own options to ${way}.`,
    });
  });
  return Object.assign({}, defaults, ...translated);
}

export function entriesOf(options: SparkOptions): { key: string; value: string }[] {
  return Object.entries(options).map(([key, value]) => ({ key, value }));
}

/** Adds options that a user wrote for Spark itself. */
export function withOptions(options: SparkOptions, more: Readonly<Record<string, unknown>>): SparkOptions {
  const added = Object.entries(more).map(([name, value]) => {
    if (["string", "number", "bigint", "boolean"].includes(typeof value)) return [name, String(value)];
    throw new FlintsetError("INVALID_OPTIONS", `the option '${name}' is not a string, a number or a boolean`, {
      advice: "Give it one, or leave it out.",
    });
  });
  return { ...options, ...Object.fromEntries(added) };
}

/** A path or a URL as Spark takes it, or undefined for anything else, such as bytes. */
export function pathOnSpark(location: unknown): string | undefined {
  if (typeof location === "string") return location;
  // Hadoop's paths are not percent-encoded.
  return location instanceof URL ? decodeURIComponent(location.href) : undefined;
}
