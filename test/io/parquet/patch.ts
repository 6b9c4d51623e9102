import { ByteCursor } from "../../../src/io/parquet/format/cursor.js";
import { FILE_METADATA } from "../../../src/io/parquet/format/metadata.js";
import { readStruct } from "../../../src/io/parquet/format/thrift.js";
import { encodeStruct } from "../../../src/io/parquet/format/thrift-writer.js";

export function footerStart(file) {
  return file.length - 8 - Buffer.from(file).readUInt32LE(file.length - 8);
}

/** The file with a changed footer, as another writer might have made it. */
export function patched(file, change) {
  const start = footerStart(file);
  const metadata = readStruct(new ByteCursor(file.subarray(start)), FILE_METADATA);
  change(metadata);
  const footer = encodeStruct(FILE_METADATA, metadata);
  const length = new Uint8Array(Uint32Array.of(footer.length).buffer);
  return new Uint8Array(Buffer.concat([file.subarray(0, start), footer, length, file.subarray(-4)]));
}
