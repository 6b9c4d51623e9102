import { FlintsetError } from "../../runtime/errors.js";
import { type BlobLike, type DataFile, loadLocal } from "./data-file.js";

type HttpHeaders = Readonly<Record<string, string>>;

/** A path, a folder, a glob, a `file:`, `s3:` or HTTP URL, or a file's contents. An HTTP URL may come with headers. */
export type FileLocation =
  string | { readonly href: string; readonly headers?: HttpHeaders } | Uint8Array | ArrayBuffer | BlobLike;

/** Where a table's files are. A list is read in its own order, and each folder or glob in sorted order. */
export type FileInput = FileLocation | readonly FileLocation[];

export async function listFiles(input: FileInput): Promise<DataFile[]> {
  const locations = (Array.isArray(input) ? input : [input]) as readonly FileLocation[];
  return (await Promise.all(locations.map(listLocation))).flat();
}

async function listLocation(location: FileLocation): Promise<DataFile[]> {
  if (typeof location === "string") return listPath(location);
  if (location instanceof ArrayBuffer) return listLocation(new Uint8Array(location));
  if (ArrayBuffer.isView(location)) return [inMemory(location, "the given bytes", location.length)];
  if (typeof location === "object" && location !== null) {
    if ("href" in location) return listPath(location.href, location.headers);
    if ("size" in location && "slice" in location)
      return [inMemory(location, location.name ?? "the given Blob", location.size)];
  }
  throw new FlintsetError("INVALID_PATH", `${String(location)} is not a place to read from`, {
    advice: "Give a path, a file URL, a glob, a Uint8Array or a Blob, or a list of them.",
  });
}

async function listPath(path: string, headers?: HttpHeaders): Promise<DataFile[]> {
  if (/^\s*https?:/i.test(path)) return (await import("../http/file.js")).listHttp(path, headers);
  if (/^s3a?:\/\//i.test(path)) return (await import("../s3/list.js")).listS3(path);
  return (await loadLocal()).listLocal(path);
}

function inMemory(data: Uint8Array | BlobLike, name: string, size: number): DataFile {
  return { name, size, location: { kind: "memory", data }, partition: [] };
}
