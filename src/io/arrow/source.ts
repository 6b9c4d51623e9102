import type { Source } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import { fileReader, fileSource } from "../files/source.js";
import { checkAgainst } from "../options.js";
import { A_BOOLEAN } from "../text/options.js";
import type { IpcSpec } from "./ipc-reader.js";

/** How to read Arrow IPC. */
export interface ArrowOptions {
  /** Reads null for a nullable column or field that a file lacks, as when it was added after that file was written. */
  readonly allowMissingColumns?: boolean;
}

/** @internal */
export const reader = /* @__PURE__ */ fileReader<IpcSpec>(import.meta.url, async function* (spec) {
  yield* (await import("./ipc-reader.js")).readIpc(spec);
});

/**
 * Arrow IPC files (also called Feather) or streams, compressed or not, from a path, a folder, a glob or bytes. Columns
 * are matched by name, and only those that a query uses are read.
 *
 * @example
 * await topDestinations({ flights: arrow("flights/*.arrow") }).collect();
 */
export function arrow(input: FileInput, options: ArrowOptions = {}): Source {
  checkAgainst(options, { allowMissingColumns: A_BOOLEAN });
  return fileSource(input, {
    options: { ...options, format: "arrow" },
    reader,
    plan: async (file, request) => (await import("./ipc-reader.js")).planIpc(file, { ...request, ...options }),
  });
}
