import { ByteBuffer, encodeText } from "../../runtime/columns/bytes.js";
import { BATCH_ROWS, makeVector } from "../../runtime/columns/vector.js";
import { checkAgainst } from "../options.js";
import { oneOf } from "../text/options.js";
import type { FormatFactory } from "../write/encoder.js";
import type { AvroEncoding } from "../write/options.js";
import { blockCompressor } from "./codecs.js";
import { MAGIC, SYNC_BYTES } from "./container.js";
import { type ValueWriter, valueWriter, writeBytes, writeLong } from "./value-writers.js";
import { writtenSchema } from "./written-schema.js";

const BLOCK_BYTES = 1 << 17;
const CODECS = { none: "null", deflate: "deflate", snappy: "snappy", zstd: "zstandard" } as const;

export const avroFormat: FormatFactory<AvroEncoding> = ({ fields }, options) => {
  checkAgainst(options, { compression: oneOf(...Object.keys(CODECS)) });
  const codec = CODECS[options.compression ?? "snappy"];
  const notes = ["avro.schema", writtenSchema(fields), "avro.codec", codec].map(encodeText);
  return {
    extension: codec === "null" ? ".avro" : `.${codec}.avro`,
    encoder(emit) {
      const sync = crypto.getRandomValues(new Uint8Array(SYNC_BYTES));
      const [out, block] = [new ByteBuffer(), new ByteBuffer()];
      let rows = 0;
      out.appendText(MAGIC);
      writeLong(out, notes.length / 2);
      for (const note of notes) writeBytes(out, note);
      out.push(0);
      out.append(sync, 0, SYNC_BYTES);

      const isFull = (): boolean => block.length >= BLOCK_BYTES || rows === BATCH_ROWS;
      function fill(write: ValueWriter, row: number, end: number): number {
        for (; row < end && !isFull(); rows++) write(block, row++);
        return row;
      }
      async function flush(): Promise<void> {
        if (rows > 0) {
          writeLong(out, rows);
          writeBytes(out, (await blockCompressor(codec))(block.bytes.subarray(0, block.length)));
          out.append(sync, 0, SYNC_BYTES);
        }
        await emit(out.bytes.subarray(0, out.length));
        out.length = block.length = rows = 0;
      }
      return {
        async write({ length, columns }) {
          const write = valueWriter(
            { type: { kind: "struct", fields }, nullable: false },
            makeVector(length, { children: columns }),
          );
          for (let row = 0; row < length;) {
            row = fill(write, row, length);
            if (isFull()) await flush();
          }
        },
        end: flush,
      };
    },
  };
};
