import type { Source } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import { fileReader, fileSource } from "../files/source.js";
import type { IpcSpec } from "./ipc-reader.js";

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
export function arrow(input: FileInput): Source {
  return fileSource(input, {
    reader,
    plan: async (file, request) => (await import("./ipc-reader.js")).planIpc(file, request),
  });
}
