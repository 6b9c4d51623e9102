import type { DataFile } from "../files/data-file.js";
import { type Head, headerTexts, type HeadRecord, headRecords } from "../csv/head.js";
import { HEADER_RECORDS, usedWidth } from "../csv/layout.js";
import { SAMPLE_RECORDS } from "../csv/sample.js";
import { usableNames } from "../csv/names.js";
import type { CsvOptions } from "../csv/options.js";
import type { Dialect } from "../csv/records.js";
import { fatalError } from "../text/faults.js";
import { notUtf8 } from "../text/misfit.js";

interface Shape {
  readonly dialect: Dialect;
  readonly records: readonly HeadRecord[];
  /** The commonest number of fields. */
  readonly width: number;
}

/** Finds a file's column names and some of its records with no schema to go by. Undefined if it has no text. */
export async function discoverColumns(
  file: DataFile,
  { window, dialects }: Head,
  options: CsvOptions,
): Promise<{ names: string[]; sample: readonly HeadRecord[] } | undefined> {
  const shapes = dialects.map((dialect) => shapeOf(dialect, [...headRecords(window, dialect, SAMPLE_RECORDS)]));
  const fitting = shapes.filter((shape) => shape.width > 1 && shape.records[headerIndex(shape)].texts.length > 1);
  const [shape = shapes[0]] = fitting.sort((a, b) => agreement(b) - agreement(a) || b.width - a.width);
  if (shape.width === 0) return undefined;
  if (options.header === false)
    return { names: usableNames(Array<string>(shape.width).fill("")), sample: shape.records };
  const index = headerIndex(shape);
  const [header, sample] = [shape.records[index], shape.records.slice(index + 1)];
  const names = usableNames(headerTexts(window, shape.dialect, header).slice(0, usedWidth(header, sample)));
  const complaint = names.some((name) => name.includes("\ufffd")) ? notUtf8("the header") : header.complaint;
  if (complaint !== undefined) throw await fatalError(file, options, { ...complaint, position: header.start });
  return { names, sample };
}

function shapeOf(dialect: Dialect, records: readonly HeadRecord[]): Shape {
  const counts = new Map<number, number>();
  let width = 0;
  for (const { blank, complaint, texts } of records) {
    if (blank) continue;
    const fields = complaint === undefined ? texts.length : 1;
    counts.set(fields, (counts.get(fields) ?? 0) + 1);
    if (counts.get(fields)! >= (counts.get(width) ?? 0)) width = fields;
  }
  return { dialect, records, width };
}

/** How many more records from the header on have the usual width than have another. */
function agreement(shape: Shape): number {
  const records = shape.records.slice(headerIndex(shape)).filter(({ blank }) => !blank);
  return records.reduce((sum, { texts }) => sum + (texts.length === shape.width ? 1 : -1), 0);
}

/** The first record with text, unless it is a title: lines of one cell or of prose, or narrow lines and a gap, over names. */
function headerIndex({ records, width }: Shape): number {
  const first = records.findIndex(({ blank }) => !blank);
  const filled = ({ texts }: HeadRecord): number => texts.findLastIndex((text) => text.trim() !== "") + 1;
  const full = Math.min(width, Math.max(...records.map(filled)));
  const index = records.slice(0, HEADER_RECORDS).findIndex((record) => filled(record) >= full);
  if (index <= first) return first;
  const titled =
    records[index - 1].blank || records.slice(0, index).every((record) => filled(record) <= 1 || record.spaced);
  return titled &&
    records[index].texts.every((text) => !/^\s*[-+]?[\d.,]+\s*$/.test(text) || /^(19|20)\d\d$/.test(text))
    ? index
    : first;
}
