import { onDemand } from "../../runtime/on-demand.js";
import { type DataFile, type OpenFile, openFile } from "../files/data-file.js";
import type { TextOptions } from "./options.js";

/** A file's text as UTF-8, from some position on. */
export interface TextStream {
  /** Whether these are the file's own bytes, so that reading can start anywhere. */
  readonly seekable: boolean;
  /** Fills `target`, unless the text ends first, and says how many bytes that was. */
  read(target: Uint8Array): Promise<number>;
  close(): Promise<void>;
}

const HEAD_BYTES = 4;
/** How nearly all UTF-8 text starts, and nothing that is compressed, in another encoding or in another known format. */
const PLAIN_START = /^(?!PAR1)[\t\n\r -~]*$|^\xef\xbb\xbf/;

const loadDecoding = /* @__PURE__ */ onDemand(() => import("./decoding.js"));

/** Opens a file, undoing gzip and any encoding. `position` counts bytes of the result, and needs a seekable stream. */
export async function openText(file: DataFile, options: TextOptions, position = 0): Promise<TextStream> {
  const open = await openFile(file);
  if (position > 0) return fileStream(open, position);
  const stream = fileStream(open, 0);
  try {
    let head = new Uint8Array(HEAD_BYTES);
    head = head.subarray(0, await open.read(head, 0));
    if (options.encoding === undefined && PLAIN_START.test(String.fromCharCode(...head))) return stream;
    return await (await loadDecoding()).decoded(stream, head, file, options);
  } catch (error) {
    await stream.close();
    throw error;
  }
}

function fileStream(file: OpenFile, position: number): TextStream {
  return {
    seekable: true,
    async read(target) {
      const count = await file.read(target, position);
      position += count;
      return count;
    },
    close: async () => file.close(),
  };
}
