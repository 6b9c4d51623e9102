import { FlintsetError } from "../../runtime/errors.js";
import { hasStatus, nameOf, type S3Object, type S3Path, send } from "./bucket.js";

/** The empty objects that consoles and Hadoop leave to stand for folders. */
export const FOLDER_MARKER = /(\/|_\$folder\$)$/;
const KEYS_A_DELETE = 1000;

/** The object whose key is exactly the path's. */
export async function findObject(path: S3Path): Promise<S3Object | undefined> {
  if (path.key === "" || path.key.endsWith("/")) return undefined;
  try {
    const { ContentLength, ETag } = await send("HeadObject", path);
    return { Key: path.key, Size: ContentLength, ETag };
  } catch (error) {
    // Those who may list only some prefixes get 403 for an absent key, so a listing has to settle it.
    if (hasStatus(error, 404) || (hasStatus(error, 403) && !(await isListed(path)))) return undefined;
    throw error;
  }
}

async function isListed(path: S3Path): Promise<boolean> {
  const { Contents } = await send("ListObjectsV2", path, { Prefix: path.key, MaxKeys: 1 });
  return Contents?.[0]?.Key === path.key;
}

export async function listObjects(path: S3Path, prefix: string): Promise<S3Object[]> {
  const objects: S3Object[] = [];
  let token: string | undefined;
  do {
    const page = await send("ListObjectsV2", path, { Prefix: prefix, ContinuationToken: token });
    objects.push(...(page.Contents ?? []));
    token = page.NextContinuationToken;
  } while (token);
  return objects;
}

/** How the keys in a folder start. */
export function folderPrefix(key: string): string {
  return key === "" || key.endsWith("/") ? key : `${key}/`;
}

export async function deleteObjects(path: S3Path, keys: readonly string[]): Promise<void> {
  for (let at = 0; at < keys.length; at += KEYS_A_DELETE) {
    const Objects = keys.slice(at, at + KEYS_A_DELETE).map((Key) => ({ Key }));
    const [refusal] = (await send("DeleteObjects", path, { Delete: { Objects, Quiet: true } })).Errors ?? [];
    if (refusal === undefined) continue;
    throw new FlintsetError("TASK_WRITE_FAILED", `S3 would not delete an object (${refusal.Code})`, {
      location: nameOf({ ...path, key: refusal.Key }),
      advice: "Check your rights, and run the write again.",
    });
  }
}
