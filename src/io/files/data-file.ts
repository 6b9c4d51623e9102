import { FlintsetError } from "../../runtime/errors.js";
import { onDemand } from "../../runtime/on-demand.js";
import type { HttpLocation } from "../http/file.js";
import type { S3Location } from "../s3/file.js";

/** One file of a table, as plain data that can cross threads. */
export interface DataFile {
  /** What errors call it. */
  readonly name: string;
  readonly size: number;
  readonly location:
    | { readonly kind: "local"; readonly path: string; readonly identity: FileIdentity }
    | { readonly kind: "memory"; readonly data: Uint8Array | BlobLike }
    /** In shared memory where there is any, so that workers need no copy. */
    | { readonly kind: "download"; readonly data: Uint8Array }
    | HttpLocation
    | S3Location;
  /** The `key=value` folders above it, outermost first. */
  readonly partition: readonly (readonly [key: string, value: string | null])[];
}

/** Tells a file from another that later takes its name. */
export interface FileIdentity {
  readonly ino: number;
  readonly mtimeMs: number;
}

/** A Blob or a File. */
export interface BlobLike {
  readonly size: number;
  readonly name?: string;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** Ranged access to a file's bytes, wherever it is kept. */
export interface ByteStore {
  /** Reads some bytes from `position` into `target` and says how many. Zero means that there are no more. */
  read(target: Uint8Array, position: number): Promise<number> | number;
  close(): void;
}

export interface OpenFile {
  /** Fills `target` from `position`, as far as the file's listed size, and says how many bytes that was. */
  read(target: Uint8Array, position: number): Promise<number>;
  close(): void;
}

export const loadLocal = /* @__PURE__ */ onDemand(() => import("./local.js"));

export async function openFile(file: DataFile): Promise<OpenFile> {
  const store = await storeOf(file);
  return {
    async read(target, position) {
      const wanted = Math.max(0, Math.min(target.length, file.size - position));
      for (let done = 0; done < wanted;) {
        const count = await store.read(target.subarray(done, wanted), position + done);
        if (count === 0) {
          throw new FlintsetError("FAILED_READ_FILE", "the file became shorter while it was being read", {
            location: file.name,
            advice: "Run the query again once nothing is writing to it.",
          });
        }
        done += count;
      }
      return wanted;
    },
    close: () => store.close(),
  };
}

async function storeOf({ location, size }: DataFile): Promise<ByteStore> {
  switch (location.kind) {
    case "memory":
    case "download":
      return memoryStore(location.data);
    case "local":
      return (await loadLocal()).openLocal(location.path, location.identity);
    case "http":
      return (await import("../http/file.js")).openHttp(location, size);
    case "s3":
      return (await import("../s3/file.js")).openS3(location, size);
  }
}

function memoryStore(data: Uint8Array | BlobLike): ByteStore {
  return {
    async read(target, position) {
      const end = position + target.length;
      const part = ArrayBuffer.isView(data)
        ? data.subarray(position, end)
        : new Uint8Array(await data.slice(position, end).arrayBuffer());
      target.set(part);
      return part.length;
    },
    close() {},
  };
}
