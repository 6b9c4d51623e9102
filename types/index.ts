// What the package exports. The types of its functions are imported from their own files.
export type { Column } from "./column.js";
export type { AliasedDataset, DataFrame, Dataset } from "./dataset/dataset.js";
export type { GroupedDataset } from "./dataset/grouped.js";
export type { Columns } from "./dataset/inputs.js";
export type { OpenPivot, PivotedDataset } from "./dataset/pivots.js";
export type { BloomFilter, CountMinSketch } from "./dataset/statistics.js";
export type { TotalledDataset } from "./dataset/totals.js";
export type { Param, Query } from "./query.js";
export type { Result, TableInput } from "./result.js";
export type {
  Byte,
  ColumnType,
  DayTimeInterval,
  Decimal,
  Float,
  Int,
  LocalDate,
  LocalDateTime,
  Long,
  RowOf,
  Schema,
  Short,
  YearMonthInterval,
} from "./schema.js";
export type { Session } from "./session.js";
export type { RegisteredFunctions, Udaf, Udf } from "./user.js";
export type { WindowSpec } from "./window.js";
