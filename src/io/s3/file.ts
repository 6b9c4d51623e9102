import type { ByteStore, DataFile } from "../files/data-file.js";
import { partitionOf } from "../files/layout.js";
import { changedError, parseContentRange, rangedStore, takeRange } from "../remote/ranges.js";
import { chunksOf, withRetries } from "../remote/retry.js";
import { hasStatus, nameOf, type S3Object, type S3Path, send } from "./bucket.js";

export interface S3Location extends S3Path {
  readonly kind: "s3";
  /** The object's ETag when it was listed. */
  readonly version: string | undefined;
}

/** The SDK retries a request. A body that breaks off is retried here. */
export function openS3(location: S3Location, size: number): ByteStore {
  const name = nameOf(location);
  return rangedStore(size, (start, end) =>
    withRetries(name, async (attempt) => {
      const input = { Range: `bytes=${start}-${end - 1}`, IfMatch: location.version };
      const { Body, ContentRange } = await send("GetObject", location, input, attempt.signal).catch((error) => {
        throw hasStatus(error, 404, 412, 416) ? changedError(name) : error;
      });
      const sent = parseContentRange(ContentRange) ?? { start: 0, size };
      if (sent.size !== size || sent.start > start) throw changedError(name);
      return takeRange(chunksOf(Body, attempt), sent.start, start, end);
    }),
  );
}

export function fileOf(parent: S3Path, { Key, Size, ETag }: S3Object, folders: readonly string[]): DataFile {
  const path = { ...parent, key: Key };
  return {
    name: nameOf(path),
    size: Size,
    location: { ...path, kind: "s3", version: ETag },
    partition: partitionOf(folders),
  };
}
