import type { FormatFactory } from "./encoder.js";

const FORMATS = {
  csv: async () => (await import("../csv/encoder.js")).csvFormat,
  json: async () => (await import("../json/encoder.js")).jsonFormat,
  arrow: async () => (await import("../arrow/encoder.js")).arrowFormat,
  avro: async () => (await import("../avro/encoder.js")).avroFormat,
  parquet: async () => (await import("../parquet/encoder.js")).parquetFormat,
};

export type FormatName = keyof typeof FORMATS;

/** Each format checks its own options. */
export function loadFormat(name: FormatName): Promise<FormatFactory<object>> {
  return FORMATS[name]();
}
