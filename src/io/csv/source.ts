import type { Source } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import { fileSource } from "../files/source.js";
import { isLenient, portable } from "../text/options.js";
import { textSplits } from "../text/read.js";
import { csvBody } from "./layout.js";
import { checkCsvColumns, checkCsvOptions, type CsvOptions } from "./options.js";
import { reader } from "./reader.js";

export type { CsvOptions };

/**
 * A table of CSV text, which may be compressed with gzip. Columns are found by the names in each file's header.
 *
 * @param input A path, file URL, folder or glob, the bytes of a file or a Blob, or a list of them.
 */
export function csv(input: FileInput, options: CsvOptions = {}): Source {
  checkCsvOptions(options);
  const settings = portable(options);
  return fileSource(input, {
    options: { ...options, format: "csv" },
    reader,
    sequential: isLenient(options),
    async plan(file, request) {
      checkCsvColumns(request.schema, "Read it as a string, and parse that with fromJson or split.");
      const body = await csvBody(file, request, settings);
      return body === undefined ? [] : textSplits(body, request);
    },
  });
}
