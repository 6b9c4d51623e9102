import { FlintsetError } from "../../runtime/errors.js";
import type { BlobLike, DataFile } from "./data-file.js";

/** A path, a `file:` URL, a folder, a glob, or a file's contents. */
export type FileLocation = string | { readonly href: string } | Uint8Array | ArrayBuffer | BlobLike;

/** Where a table's files are. A list is read in its own order, and each folder or glob in sorted order. */
export type FileInput = FileLocation | readonly FileLocation[];

export async function listFiles(input: FileInput): Promise<DataFile[]> {
  const locations = (Array.isArray(input) ? input : [input]) as readonly FileLocation[];
  return (await Promise.all(locations.map(listLocation))).flat();
}

async function listLocation(location: FileLocation): Promise<DataFile[]> {
  if (typeof location === "string") return (await import("./local.js")).listLocal(location);
  if (location instanceof ArrayBuffer) return listLocation(new Uint8Array(location));
  if (ArrayBuffer.isView(location)) return [inMemory(location, "the given bytes", location.length)];
  if (typeof location === "object" && location !== null) {
    if ("href" in location) return listLocation(location.href);
    if ("size" in location && "slice" in location)
      return [inMemory(location, location.name ?? "the given Blob", location.size)];
  }
  throw new FlintsetError("INVALID_PATH", `${String(location)} is not a place to read from`, {
    advice: "Give a path, a file URL, a glob, a Uint8Array or a Blob, or a list of them.",
  });
}

function inMemory(data: Uint8Array | BlobLike, name: string, size: number): DataFile {
  return { name, size, location: { kind: "memory", data }, partition: [] };
}
