import { FlintsetError } from "../../runtime/errors.js";
import { mapAtOnce } from "../at-once.js";
import { SUCCESS } from "../files/layout.js";
import type { ByteSink, Destination, OpenDestination, WriteIntent } from "../write/destination.js";
import { checkExistingFiles, notATable } from "../write/existing-files.js";
import { alreadyExists } from "../write/local/errors.js";
import { hasStatus, nameOf, parseS3Path, type S3Path, send } from "./bucket.js";
import { hide, listShown, newNoteName, type Note } from "./hidden-keys.js";
import { deleteObjects, findObject, FOLDER_MARKER, folderPrefix } from "./objects.js";
import { Upload } from "./upload.js";

/** A commit that has not moved on for this long has been killed. */
const STALE_MILLISECONDS = 24 * 3_600_000;

/** What a folder holds. */
interface Existing {
  readonly keys: readonly string[];
  /** Those of other commits to it. */
  readonly notes: readonly Note[];
}

export const openS3Destination: OpenDestination = async (url, intent) => {
  const path = parseS3Path(url);
  if (intent.singleFile && folderPrefix(path.key) === path.key) {
    throw new FlintsetError("INVALID_PATH", `'${nameOf(path)}' names no file`, {
      advice: "End it with the file's name.",
    });
  }
  return (await existing(path, intent)) && new S3Destination(path, intent);
};

/** What is in the path's folder, once the mode has been applied. Undefined means that it is to be left alone. */
async function existing(path: S3Path, intent: WriteIntent): Promise<Existing | undefined> {
  const { mode, singleFile } = intent;
  const [name, prefix] = [nameOf(path), folderPrefix(path.key)];
  const isFile = (await findObject(path)) !== undefined;
  const listed = await listShown(path, prefix);
  const keys = listed.objects.map(({ Key }) => Key).filter((key) => !FOLDER_MARKER.test(key));
  const found = { keys, notes: listed.notes.filter(({ object }) => object.Key.startsWith(prefix)) };
  if (!isFile && keys.length === 0) return found;
  if (mode === "ignore") return undefined;
  if (mode === "error") throw alreadyExists(name);
  if (singleFile ? keys.length > 0 : isFile) throw notATable(name, mode, `it is a ${singleFile ? "folder" : "file"}`);
  const files = keys.map((key) => key.slice(prefix.length));
  checkExistingFiles(name, files, files.includes(SUCCESS), intent);
  return found;
}

/**
 * S3 has no rename, but hides an upload until it is completed. So all files are uploaded first, and the commit only
 * completes them and deletes the old, behind a note that hides one set or the other. For other programs, which know
 * nothing of that, `_SUCCESS` is away meanwhile.
 */
class S3Destination implements Destination {
  private readonly uploads: Upload[] = [];
  /** The keys that may have appeared, while the old table is still whole. */
  private shown: string[] = [];
  private owesMarker = false;
  private owesNote = false;
  private readonly note: S3Path;

  constructor(
    private readonly path: S3Path,
    private readonly intent: WriteIntent,
  ) {
    this.note = this.below(newNoteName());
  }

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
      if (this.owesNote) await deleteObjects(this.path, [this.note.key]);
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
    const old = await existing(this.path, this.intent);
    if (old === undefined) return this.abort();
    const marker = this.below(SUCCESS).key;
    const isOverwrite = this.intent.mode === "overwrite";
    const replaced = isOverwrite ? old.keys.filter((key) => key !== marker) : [];
    const hasNote = this.uploads.length + replaced.length > 1;
    this.owesMarker = old.keys.includes(marker);
    if (this.owesMarker) await deleteObjects(this.path, [marker]);
    this.owesNote = hasNote;
    if (hasNote)
      await hide(
        this.note,
        this.uploads.map(({ path }) => path.key),
      );
    await mapAtOnce(this.uploads, (upload) => {
      this.shown.push(upload.path.key);
      return upload.complete(true);
    });
    // The next request makes the new files the table, and may do so though it seems to fail.
    [this.shown, this.owesMarker, this.owesNote] = [[], false, false];
    if (hasNote && replaced.length > 0) await hide(this.note, replaced);
    await deleteObjects(this.path, replaced);
    if (hasNote) await deleteObjects(this.path, [this.note.key]);
    await this.sweep(old.notes);
    await this.mark();
  }

  /** Removes what killed commits have left. A recent note may be that of one under way, whose files must stay. */
  private async sweep(notes: readonly Note[]): Promise<void> {
    for (const { object, keys } of notes) {
      if (this.intent.mode !== "overwrite" && Date.now() - +object.LastModified! < STALE_MILLISECONDS) continue;
      await deleteObjects(this.path, keys);
      await deleteObjects(this.path, [object.Key]);
    }
  }

  private async mark(): Promise<void> {
    await send("PutObject", this.below(SUCCESS), { Body: new Uint8Array(0) });
  }

  private below(file: string): S3Path {
    return { ...this.path, key: folderPrefix(this.path.key) + file };
  }
}
