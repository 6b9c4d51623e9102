import { ByteBuffer } from "../../runtime/columns/bytes.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { OptionRule } from "../options.js";
import { A_STRING, oneOf } from "../text/options.js";
import type { OutputFormat } from "./encoder.js";
import type { TextEncoding } from "./options.js";

const CHUNK_BYTES = 1 << 18;

export const TEXT_RULES: Record<keyof TextEncoding, OptionRule> = {
  compression: oneOf("none", "gzip"),
  dateFormat: A_STRING,
  timestampFormat: A_STRING,
};

export interface Lines {
  readonly extension: string;
  /** What each file starts with. */
  readonly head?: ByteBuffer;
  /** Makes what appends one of a batch's rows, with its line ending. */
  rowWriter(batch: Batch): (out: ByteBuffer, row: number) => void;
}

/** A format that has a line for each row. */
export function textFormat({ extension, head, rowWriter }: Lines, { compression }: TextEncoding): OutputFormat {
  return {
    extension: compression === "gzip" ? `${extension}.gz` : extension,
    encoder(emit) {
      const out = new ByteBuffer();
      if (head) out.append(head.bytes, 0, head.length);
      const gzip = compression === "gzip" ? import("./gzip.js").then(({ Gzip }) => new Gzip(emit)) : undefined;
      async function flush(): Promise<void> {
        const bytes = out.bytes.subarray(0, out.length);
        await (gzip ? (await gzip).write(bytes) : emit(bytes));
        out.clear();
      }
      return {
        async write(batch) {
          const writeRow = rowWriter(batch);
          for (let row = 0; row < batch.length;) {
            row = fill(out, writeRow, row, batch.length);
            if (out.length >= CHUNK_BYTES) await flush();
          }
        },
        async end() {
          await flush();
          await (await gzip)?.end();
        },
      };
    },
  };
}

function fill(out: ByteBuffer, writeRow: ReturnType<Lines["rowWriter"]>, row: number, end: number): number {
  while (row < end && out.length < CHUNK_BYTES) writeRow(out, row++);
  return row;
}
