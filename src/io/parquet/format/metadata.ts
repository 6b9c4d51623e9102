// The parts of parquet.thrift that are read or written, with its numbers.
import type { ValueOf } from "./thrift.js";

export const MAGIC = "PAR1";

export const Physical = { boolean: 0, int32: 1, int64: 2, int96: 3, float: 4, double: 5, bytes: 6, fixed: 7 } as const;
export const Repetition = { required: 0, optional: 1, repeated: 2 } as const;
export const PageType = { data: 0, dictionary: 2, dataV2: 3 } as const;
export const Codec = { none: 0, snappy: 1, gzip: 2, lzo: 3, brotli: 4, hadoopLz4: 5, zstd: 6, lz4: 7 } as const;

export const Encoding = {
  plain: 0,
  plainDictionary: 2,
  rle: 3,
  bitPacked: 4,
  delta: 5,
  deltaLengths: 6,
  deltaBytes: 7,
  dictionary: 8,
  byteStreamSplit: 9,
} as const;

/** The annotations that came before logical types. Each integer one is followed by those of 16, 32 and 64 bits. */
export const Converted = {
  utf8: 0,
  map: 1,
  mapKeyValue: 2,
  list: 3,
  enum: 4,
  decimal: 5,
  date: 6,
  timeMillis: 7,
  timeMicros: 8,
  timestampMillis: 9,
  timestampMicros: 10,
  uint8: 11,
  int8: 15,
  json: 19,
  interval: 21,
} as const;

const TIME = {
  isUtc: [1, "bool", "required"],
  unit: [2, { millis: [1, {}], micros: [2, {}], nanos: [3, {}] }, "required"],
} as const;

const LOGICAL_TYPE = {
  string: [1, {}],
  map: [2, {}],
  list: [3, {}],
  enum: [4, {}],
  decimal: [5, { scale: [1, "i32", "required"], precision: [2, "i32", "required"] }],
  date: [6, {}],
  time: [7, TIME],
  timestamp: [8, TIME],
  integer: [10, { bitWidth: [1, "i8", "required"], isSigned: [2, "bool", "required"] }],
  null: [11, {}],
  json: [12, {}],
  uuid: [14, {}],
  float16: [15, {}],
} as const;

const SCHEMA_ELEMENT = {
  physical: [1, "i32"],
  length: [2, "i32"],
  repetition: [3, "i32"],
  name: [4, "text", "required"],
  childCount: [5, "i32"],
  converted: [6, "i32"],
  scale: [7, "i32"],
  precision: [8, "i32"],
  logical: [10, LOGICAL_TYPE],
} as const;

const STATISTICS = {
  signedMax: [1, "binary"],
  signedMin: [2, "binary"],
  nullCount: [3, "i64"],
  distinctCount: [4, "i64"],
  max: [5, "binary"],
  min: [6, "binary"],
  isMaxExact: [7, "bool"],
  isMinExact: [8, "bool"],
} as const;

const COLUMN_METADATA = {
  physical: [1, "i32", "required"],
  encodings: [2, ["i32"]],
  path: [3, ["text"]],
  codec: [4, "i32", "required"],
  valueCount: [5, "i64", "required"],
  uncompressedSize: [6, "i64", "required"],
  compressedSize: [7, "i64", "required"],
  dataOffset: [9, "i64", "required"],
  dictionaryOffset: [11, "i64"],
  statistics: [12, STATISTICS],
} as const;

const COLUMN_CHUNK = {
  filePath: [1, "text"],
  fileOffset: [2, "i64"],
  metadata: [3, COLUMN_METADATA],
  encryption: [8, {}],
} as const;

const ROW_GROUP = {
  columns: [1, [COLUMN_CHUNK], "required"],
  uncompressedSize: [2, "i64"],
  rowCount: [3, "i64", "required"],
  fileOffset: [5, "i64"],
  compressedSize: [6, "i64"],
} as const;

export const FILE_METADATA = {
  version: [1, "i32"],
  schema: [2, [SCHEMA_ELEMENT], "required"],
  rowCount: [3, "i64", "required"],
  rowGroups: [4, [ROW_GROUP], "required"],
  notes: [5, [{ key: [1, "text", "required"], value: [2, "text"] }]],
  createdBy: [6, "text"],
  columnOrders: [7, [{ byType: [1, {}] }]],
} as const;

const DATA_PAGE = {
  valueCount: [1, "i32", "required"],
  encoding: [2, "i32", "required"],
  definitionEncoding: [3, "i32", "required"],
  repetitionEncoding: [4, "i32", "required"],
} as const;

const DATA_PAGE_V2 = {
  valueCount: [1, "i32", "required"],
  encoding: [4, "i32", "required"],
  definitionBytes: [5, "i32", "required"],
  repetitionBytes: [6, "i32", "required"],
  isCompressed: [7, "bool"],
} as const;

export const PAGE_HEADER = {
  type: [1, "i32", "required"],
  uncompressedSize: [2, "i32", "required"],
  compressedSize: [3, "i32", "required"],
  crc: [4, "i32"],
  data: [5, DATA_PAGE],
  dictionary: [7, { valueCount: [1, "i32", "required"], encoding: [2, "i32", "required"] }],
  dataV2: [8, DATA_PAGE_V2],
} as const;

export type LogicalType = ValueOf<typeof LOGICAL_TYPE>;
export type SchemaElement = ValueOf<typeof SCHEMA_ELEMENT>;
export type Statistics = ValueOf<typeof STATISTICS>;
export type ColumnMetadata = ValueOf<typeof COLUMN_METADATA>;
export type RowGroup = ValueOf<typeof ROW_GROUP>;
export type FileMetadata = ValueOf<typeof FILE_METADATA>;
export type PageHeader = ValueOf<typeof PAGE_HEADER>;

/** How many bits a level or a dictionary code takes when this is the largest. */
export function bitsFor(largest: number): number {
  return 32 - Math.clz32(largest);
}
