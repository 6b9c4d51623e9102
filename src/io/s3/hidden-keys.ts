// S3 cannot show several objects at once. So a commit keeps a note in the table's folder of the keys that are no part of
// the table: first its new ones, and then, in one step, the old ones in their place.
import { decodeText, encodeText } from "../../runtime/columns/bytes.js";
import { FlintsetError } from "../../runtime/errors.js";
import { mapAtOnce } from "../at-once.js";
import { openFile } from "../files/data-file.js";
import { WORK_PREFIX } from "../files/displaced.js";
import { hasStatus, nameOf, type S3Object, type S3Path, send } from "./bucket.js";
import { fileOf } from "./file.js";
import { listObjects } from "./objects.js";

const LISTING_TRIES = 5;

export interface Note {
  readonly object: S3Object;
  /** Whole keys. The note holds them from its own folder on, so that a table may be copied elsewhere. */
  readonly keys: readonly string[];
}

const folderOf = (key: string): string => key.slice(0, key.lastIndexOf("/") + 1);
const isNote = ({ Key }: S3Object): boolean =>
  Key.startsWith(WORK_PREFIX, folderOf(Key).length) && Key.endsWith(".json");

export function newNoteName(): string {
  return `${WORK_PREFIX}${crypto.randomUUID()}.json`;
}

export async function hide(note: S3Path, keys: readonly string[]): Promise<void> {
  const names = keys.map((key) => key.slice(folderOf(note.key).length));
  await send("PutObject", note, { Body: encodeText(JSON.stringify(names)) });
}

/** The objects whose keys start with a prefix, less the notes and what those hide. */
export async function listShown(path: S3Path, prefix: string): Promise<{ objects: S3Object[]; notes: Note[] }> {
  for (let tries = 1; ; tries++) {
    const [listed, above] = await Promise.all([listObjects(path, prefix), notesAbove(path, prefix)]);
    try {
      const notes = await mapAtOnce([...above, ...listed].filter(isNote), (object) => readNote(path, object));
      const hidden = new Set(notes.flatMap(({ object, keys }) => [object.Key, ...keys]));
      return { objects: listed.filter(({ Key }) => !hidden.has(Key)), notes };
    } catch (error) {
      // A note that has changed since it was listed belongs to a commit that is under way.
      if (tries === LISTING_TRIES) throw error;
    }
  }
}

/** A prefix may pick some of a folder's names, or lie among a table's partitions. */
async function notesAbove(path: S3Path, prefix: string): Promise<S3Object[]> {
  let folder = folderOf(prefix);
  const folders = folder === prefix ? [] : [folder];
  while (/=[^/]*\/$/.test(folder)) folders.push((folder = folderOf(folder.slice(0, -1))));
  const listings = await mapAtOnce(folders, (each) =>
    // A reader may have rights to one partition alone.
    listObjects(path, each + WORK_PREFIX).catch((error) => (hasStatus(error, 403) ? [] : Promise.reject(error))),
  );
  return listings.flat();
}

async function readNote(path: S3Path, object: S3Object): Promise<Note> {
  const bytes = new Uint8Array(object.Size);
  const file = await openFile(fileOf(path, object, []));
  try {
    await file.read(bytes, 0);
  } finally {
    file.close();
  }
  try {
    const names: string[] = JSON.parse(decodeText(bytes, 0, bytes.length));
    return { object, keys: names.map((name) => folderOf(object.Key) + name) };
  } catch (cause) {
    throw new FlintsetError("FAILED_READ_FILE", "the note of an unfinished write is damaged", {
      location: nameOf({ ...path, key: object.Key }),
      advice: "Check which of the folder's files belong to the table, and delete the note and the others.",
      cause,
    });
  }
}
