import type { Source } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import { fileReader, fileSource } from "../files/source.js";
import { checkAgainst } from "../options.js";
import { A_BOOLEAN, A_POSITIVE_COUNT } from "../text/options.js";
import type { AvroSpec } from "./reader.js";

/** How to read Avro. */
export interface AvroOptions {
  /** Reads null for a nullable column or field that a file lacks, as when it was added after that file was written. */
  readonly allowMissingColumns?: boolean;
  /** About how many bytes make a partition. The default is 4 MiB. */
  readonly splitBytes?: number;
}

/** @internal */
export const reader = /* @__PURE__ */ fileReader<AvroSpec>(import.meta.url, async function* (spec, cursor) {
  yield* (await import("./reader.js")).readAvro(spec, cursor);
});

/**
 * Avro container files, from a path, a folder, a glob or bytes. Columns are matched by name.
 *
 * @example
 * await topDestinations({ flights: avro("flights/*.avro") }).collect();
 */
export function avro(input: FileInput, options: AvroOptions = {}): Source {
  checkAgainst(options, { allowMissingColumns: A_BOOLEAN, splitBytes: A_POSITIVE_COUNT });
  return fileSource(input, {
    options: { ...options, format: "avro" },
    reader,
    plan: async (file, request) => (await import("./reader.js")).planAvro(file, request, options),
  });
}
