import type { Source } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import { fileSource } from "../files/source.js";
import { checkOptions, isLenient, portable, type TextOptions } from "../text/options.js";
import { textSplits } from "../text/read.js";
import { jsonBody } from "./layout.js";
import { reader } from "./reader.js";

/** How to read JSON. Most files need none of these. */
export type JsonOptions = TextOptions;

/**
 * A table of JSON objects, one after another as in JSON Lines or all in one array, which may be compressed with gzip.
 *
 * @param input A path, file URL, folder or glob, the bytes of a file or a Blob, or a list of them.
 */
export function json(input: FileInput, options: JsonOptions = {}): Source {
  checkOptions(options);
  const settings = portable(options);
  return fileSource(input, {
    options: { ...options, format: "json" },
    reader,
    sequential: isLenient(options),
    plan: async (file, request) => textSplits(await jsonBody(file, request, settings), request),
  });
}
