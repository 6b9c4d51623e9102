import { FlintsetError } from "../../runtime/errors.js";
import { mapAtOnce } from "../at-once.js";
import { SUCCESS } from "../files/layout.js";
import type { ByteSink, Destination, OpenDestination, WriteIntent } from "../write/destination.js";
import { checkExistingFiles, notATable } from "../write/existing-files.js";
import { alreadyExists } from "../write/local/errors.js";
import { hasStatus, nameOf, parseS3Path, type S3Path, send } from "./bucket.js";
import { deleteObjects, findObject, FOLDER_MARKER, folderPrefix, listObjects } from "./objects.js";
import { Upload } from "./upload.js";

export const openS3Destination: OpenDestination = async (url, intent) => {
  const path = parseS3Path(url);
  if (intent.singleFile && folderPrefix(path.key) === path.key) {
    throw new FlintsetError("INVALID_PATH", `'${nameOf(path)}' names no file`, {
      advice: "End it with the file's name.",
    });
  }
  return (await existingKeys(path, intent)) && new S3Destination(path, intent);
};

/** The keys of what is in the path's folder, once the mode has been applied. Undefined means that it is to be left alone. */
async function existingKeys(path: S3Path, intent: WriteIntent): Promise<string[] | undefined> {
  const { mode, singleFile } = intent;
  const [name, prefix] = [nameOf(path), folderPrefix(path.key)];
  const isFile = (await findObject(path)) !== undefined;
  const listed = (await listObjects(path, prefix)).map(({ Key }) => Key);
  const keys = listed.filter((key) => !FOLDER_MARKER.test(key));
  if (!isFile && keys.length === 0) return keys;
  if (mode === "ignore") return undefined;
  if (mode === "error") throw alreadyExists(name);
  if (singleFile ? keys.length > 0 : isFile) throw notATable(name, mode, `it is a ${singleFile ? "folder" : "file"}`);
  const files = keys.map((key) => key.slice(prefix.length));
  checkExistingFiles(name, files, files.includes(SUCCESS), intent);
  return keys;
}

/**
 * S3 has no rename, but hides an upload until it is completed. So all files are uploaded first, and the commit only
 * completes them and deletes the old. `_SUCCESS` is away while it does.
 */
class S3Destination implements Destination {
  private readonly uploads: Upload[] = [];
  /** The keys that may have appeared, while the old table is still whole. */
  private shown: string[] = [];
  private owesMarker = false;

  constructor(
    private readonly path: S3Path,
    private readonly intent: WriteIntent,
  ) {}

  async create(file: string): Promise<ByteSink> {
    const upload = new Upload(this.intent.singleFile ? this.path : this.below(file));
    this.uploads.push(upload);
    return upload;
  }

  commit(): Promise<void> {
    return this.intent.singleFile ? this.commitFile() : this.commitFolder();
  }

  async abort(): Promise<void> {
    await mapAtOnce(this.uploads, (upload) => upload.abort());
    try {
      await deleteObjects(this.path, this.shown);
      if (this.owesMarker) await this.mark();
    } catch {
      // The folder is left without its marker, which shows that it is not whole.
    }
  }

  private async commitFile(): Promise<void> {
    const { mode } = this.intent;
    try {
      await this.uploads[0].complete(mode === "overwrite");
    } catch (error) {
      if (!hasStatus(error, 412)) throw error;
      if (mode === "error") throw alreadyExists(nameOf(this.path));
      await this.abort();
    }
  }

  private async commitFolder(): Promise<void> {
    const old = await existingKeys(this.path, this.intent);
    if (old === undefined) return this.abort();
    const marker = this.below(SUCCESS).key;
    this.owesMarker = old.includes(marker);
    if (this.owesMarker) await deleteObjects(this.path, [marker]);
    await mapAtOnce(this.uploads, (upload) => {
      this.shown.push(upload.path.key);
      return upload.complete(true);
    });
    if (this.intent.mode === "overwrite") {
      // Once an old file has gone, the new ones are the only whole table.
      [this.shown, this.owesMarker] = [[], false];
      await deleteObjects(
        this.path,
        old.filter((key) => key !== marker),
      );
    }
    await this.mark();
  }

  private async mark(): Promise<void> {
    await send("PutObject", this.below(SUCCESS), { Body: new Uint8Array(0) });
  }

  private below(file: string): S3Path {
    return { ...this.path, key: folderPrefix(this.path.key) + file };
  }
}
