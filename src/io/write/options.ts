import type { Controls } from "../../runtime/execution/observer.js";
import type { SaveMode } from "./destination.js";

/** The options that all formats take. */
export interface WriteOptions<Column extends string = string> {
  /** What to do if the path exists: fail (the default), replace the table, add to it, or write nothing. */
  readonly mode?: SaveMode;
  /** Columns whose values name `key=value` folders, outermost first, and are left out of the files. */
  readonly partitionBy?: Column | readonly Column[];
  /** Writes one plain file at the path, in place of a folder of part files. */
  readonly singleFile?: boolean;
  /** The most rows that a part file may have. */
  readonly maxRecordsPerFile?: number;
  /** Stops the write, and leaves what was there. */
  readonly signal?: AbortSignal;
  /** Hears how far the query has got, as for any other action. */
  readonly onProgress?: Controls["onProgress"];
}

/** The options that CSV and JSON share. */
export interface TextEncoding {
  /** The default is none, unless a single file's name ends in `.gz`. */
  readonly compression?: "none" | "gzip";
  /** A Java pattern such as `"dd/MM/yyyy"`. The default is ISO 8601. */
  readonly dateFormat?: string;
  /** A Java pattern such as `"dd/MM/yyyy HH:mm"`. The default is ISO 8601, with microseconds where a value has them. */
  readonly timestampFormat?: string;
}

/** How to write CSV. */
export interface CsvEncoding extends TextEncoding {
  /** Whether each file starts with the columns' names, as is the default. */
  readonly header?: boolean;
  /** One ASCII character. The default is a comma. */
  readonly delimiter?: string;
  /** What goes before a quote inside a field. The default is another quote; Spark reads `"\\"` by default. */
  readonly escape?: '"' | "\\";
  /** What stands for null. The default is an empty field. Text that is the same is quoted. */
  readonly nullValue?: string;
  /** Adds a byte-order mark, ends lines with CR LF, and puts `'` before text that a spreadsheet would take for a formula. */
  readonly excel?: boolean;
}

/** How to write JSON Lines. */
export interface JsonEncoding extends TextEncoding {
  /** Whether null fields are left out, as is the default. */
  readonly ignoreNullFields?: boolean;
}

/** How to write Arrow IPC. */
export interface ArrowEncoding {
  /** The default is none. */
  readonly compression?: "none" | "lz4" | "zstd";
  /** Writes the stream format, which has no footer, in place of the file format. */
  readonly stream?: boolean;
}

/** How to write Avro. */
export interface AvroEncoding {
  /** The default is Snappy. */
  readonly compression?: "none" | "deflate" | "snappy" | "zstd";
}
