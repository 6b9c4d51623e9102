import { parquetFormat } from "../../../src/io/parquet/encoder.js";
import { vectorOf } from "../../../src/runtime/columns/datum.js";

/** The file that holds these columns of datums, which are given to the encoder `batchRows` at a time. */
export async function encode(fields, columns, { batchRows = 1000, ...options } = {}) {
  const parts = [];
  const encoder = parquetFormat({ fields, timeZone: "UTC" }, options).encoder(async (bytes) => {
    parts.push(Buffer.from(bytes));
  });
  for (let start = 0; start < columns[0].length; start += batchRows) {
    const vectors = fields.map(({ type }, at) => vectorOf(type, columns[at].slice(start, start + batchRows)));
    await encoder.write({ length: vectors[0].length, columns: vectors });
  }
  await encoder.end();
  return new Uint8Array(Buffer.concat(parts));
}
