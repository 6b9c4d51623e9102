import type { Field } from "../../runtime/data-type.js";
import type { ScanRequest } from "../../runtime/source.js";
import type { DataFile } from "../files/data-file.js";
import { showsDayFirst } from "../text/day-order.js";
import { fatalError } from "../text/faults.js";
import { decimalMarkOf } from "../text/number-spellings.js";
import { parsedFields, type TextBody } from "../text/read.js";
import type { Spelling } from "../text/basic-values.js";
import { type Head, headerTexts, type HeadRecord, headRecords, readHead } from "./head.js";
import { matchNames, MISSING } from "./names.js";
import type { CsvOptions } from "./options.js";
import type { Dialect } from "./records.js";
import { SAMPLE_RECORDS, tellingCells } from "./sample.js";

/** How far down a header may be. */
export const HEADER_RECORDS = 30;
const SEMICOLON = 0x3b;
const NUMBERS = ["byte", "short", "int", "long", "bigint", "float", "double", "decimal"];
const DATES = ["date", "timestamp", "timestamp_ntz"];

export interface CsvBody extends TextBody {
  readonly options: CsvOptions;
  readonly dialect: Dialect;
  readonly spelling: Spelling;
  /** How many fields a record has, not counting empty ones after the last that has a name or a use. */
  readonly width: number;
  /** For each column to parse, its field in a record, or `MISSING`. */
  readonly places: readonly number[];
  /** Whether a record of empty fields is a row of nulls, rather than a blank row. */
  readonly keepsEmptyRows: boolean;
}

interface Columns {
  readonly dialect: Dialect;
  /** The header, or the first record where there is none. */
  readonly record: HeadRecord;
  /** For each column of the schema. */
  readonly places: readonly number[];
}

/** Works out how a file is laid out. It is undefined for a file with no text. */
export async function csvBody(file: DataFile, request: ScanRequest, options: CsvOptions): Promise<CsvBody | undefined> {
  const { schema } = request;
  const head = await readHead(file, options);
  const hasHeader = options.header ?? true;
  const found = hasHeader ? byHeader(head, request) : byPosition(head, schema);
  if (found === undefined) return undefined;
  const { record, places } = found;
  if (hasHeader && (record.complaint !== undefined || places.some((place) => place < 0))) {
    const complaint = (await import("./header-complaint.js")).headerComplaint(record, places, schema, options);
    if (complaint !== undefined) throw await fatalError(file, options, { ...complaint, position: record.start });
  }
  const dialect = { ...found.dialect, trim: options.trim ?? (hasHeader && record.spaced) };
  const start = hasHeader ? record.end : head.window.position;
  const fieldsOf = (kinds: readonly string[]): number[] =>
    places.filter((place, column) => place >= 0 && kinds.includes(schema[column].type.kind));
  const [numbers, dates] = tellingCells(head.window, dialect, start, fieldsOf(NUMBERS), fieldsOf(DATES));
  const headerWidth = hasHeader ? usedWidth(record, headRecords(head.window, dialect, SAMPLE_RECORDS, start)) : 1;
  const placeByName = new Map(schema.map(({ name }, column) => [name, places[column]]));
  return {
    file,
    options,
    seekable: head.seekable,
    start,
    dialect,
    spelling: spellingOf(numbers, dates, dialect, options, request.timeZone),
    width: places.reduce((most, place) => Math.max(most, place + 1), headerWidth),
    places: parsedFields(request, options).map(({ name }) => placeByName.get(name) ?? MISSING),
    keepsEmptyRows: schema.every(({ nullable }) => nullable),
  };
}

/** How many of a header's fields there are up to the last that has a name, or a value in the sample. */
export function usedWidth(header: HeadRecord, sample: Iterable<HeadRecord>): number {
  const used = ({ texts }: HeadRecord): number =>
    1 + texts.slice(0, header.texts.length).findLastIndex((text) => text.trim() !== "");
  const named = used(header);
  return named === header.texts.length ? named : Math.max(named, ...Array.from(sample, used));
}

/** What the options say about spelling, and otherwise what all of a sample's telling values agree on. */
export function spellingOf(
  numbers: readonly string[],
  dates: readonly string[],
  dialect: Dialect,
  options: CsvOptions,
  timeZone: string,
): Spelling {
  const shown = <Sign>(texts: readonly string[], sign: (text: string) => Sign | undefined): Sign[] =>
    [...new Set(texts.map((text) => sign(text.trim())))].filter((each) => each !== undefined);
  const marks = shown(numbers, decimalMarkOf);
  const orders = shown(dates, showsDayFirst);
  const unproven = marks.length > 1 || dialect.delimiter === SEMICOLON ? "unknown" : "likely point";
  return {
    timeZone,
    decimalMark: options.decimalSeparator ?? (marks.length === 1 ? marks[0] : unproven),
    dayFirst: orders.length === 1 ? orders[0] : undefined,
    dateFormat: options.dateFormat,
    timestampFormat: options.timestampFormat,
  };
}

/** The header is the first record that names the most columns, under any of the dialects. */
function byHeader({ window, dialects }: Head, { schema, caseSensitive }: ScanRequest): Columns | undefined {
  const names = schema.map(({ name }) => name);
  let best: Columns | undefined;
  let bestScore = -1;
  for (const dialect of dialects) {
    for (const record of headRecords(window, dialect, HEADER_RECORDS)) {
      if (bestScore === names.length && record.start >= best!.record.start) break;
      if (record.blank) continue;
      const texts = headerTexts(window, dialect, record);
      const places = matchNames(names, texts, caseSensitive);
      const score = record.complaint === undefined ? places.filter((place) => place !== MISSING).length : 0;
      if (score > bestScore || (score === bestScore && record.start < best!.record.start)) {
        [best, bestScore] = [{ dialect, record: { ...record, texts }, places }, score];
      }
      if (score === names.length) break;
    }
  }
  return best;
}

function byPosition({ window, dialects }: Head, schema: readonly Field[]): Columns | undefined {
  const choices = dialects.flatMap((dialect) => {
    const record = [...headRecords(window, dialect, 1)].at(-1);
    return record === undefined ? [] : [{ dialect, record, places: schema.map((_, column) => column) }];
  });
  return choices.find(({ record }) => record.texts.length === schema.length) ?? choices[0];
}
