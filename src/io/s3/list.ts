import picomatch from "picomatch";
import { FlintsetError } from "../../runtime/errors.js";
import type { DataFile } from "../files/data-file.js";
import { isHidden } from "../files/layout.js";
import { nameOf, parseS3Path, type S3Object, type S3Path } from "./bucket.js";
import { fileOf } from "./file.js";
import { listShown } from "./hidden-keys.js";
import { findObject, FOLDER_MARKER, folderPrefix } from "./objects.js";

const WILDCARD = /[*?[{]/;

/** An object, a folder or a glob, with the same rules as on a disk. */
export async function listS3(url: string): Promise<DataFile[]> {
  const path = parseS3Path(url);
  const exact = await findObject(path);
  if (exact !== undefined) return [fileOf(path, exact, [])];
  const folder = folderPrefix(path.key);
  const { objects } = await listShown(path, folder);
  if (objects.length > 0) return filesBelow(path, folder, objects);
  const files = WILDCARD.test(path.key) ? await listMatches(path) : [];
  if (files.length > 0) return files;
  throw new FlintsetError("PATH_NOT_FOUND", `no object matches '${nameOf(path)}'`, {
    advice: "Check the spelling and its case.",
  });
}

async function listMatches(path: S3Path): Promise<DataFile[]> {
  const fixed = path.key.slice(0, path.key.search(WILDCARD));
  const base = fixed.slice(0, fixed.lastIndexOf("/") + 1);
  const isMatch = picomatch(path.key.slice(base.length).replace(/\/$/, ""), { posix: true });
  const matches = (await listShown(path, fixed)).objects.filter(({ Key }) => {
    // A pattern that matches a folder takes in what the folder holds.
    const names = Key.slice(base.length).split("/");
    return names.some((_, last) => isMatch(names.slice(0, last + 1).join("/")));
  });
  return filesBelow(path, base, matches);
}

function filesBelow(path: S3Path, base: string, objects: readonly S3Object[]): DataFile[] {
  return objects
    .map((object) => ({
      object,
      names: object.Key.slice(base.length).split("/"),
      order: object.Key.replaceAll("/", "\0"),
    }))
    .filter(({ object, names }) => !FOLDER_MARKER.test(object.Key) && !names.some(isHidden))
    .sort((left, right) => (left.order < right.order ? -1 : 1))
    .map(({ object, names }) => fileOf(path, object, names.slice(0, -1)));
}
