import { type DataFile, openFile } from "../files/data-file.js";
import { type FileKind, formatOfName } from "../files/layout.js";
import type { TextOptions } from "../text/options.js";
import { openText } from "../text/stream.js";

/** Text could start with the same letters, but not with the control character that follows them. */
const STARTS: readonly (readonly [string, FileKind])[] = [
  ["PAR1\x15", "parquet"],
  ["Obj\x01", "avro"],
  ["ARROW1\0", "arrow"],
  ["\xff\xff\xff\xff", "arrow"],
];

/** What a file holds, by its extension or else by how it starts. */
export async function formatOf(file: DataFile, options: TextOptions): Promise<FileKind> {
  return formatOfName(file.name) ?? (await binaryFormatOf(file)) ?? textFormatOf(file, options);
}

async function binaryFormatOf(file: DataFile): Promise<FileKind | undefined> {
  const open = await openFile(file);
  try {
    const head = new Uint8Array(8);
    const text = String.fromCharCode(...head.subarray(0, await open.read(head, 0)));
    return STARTS.find(([start]) => text.startsWith(start))?.[1];
  } finally {
    open.close();
  }
}

async function textFormatOf(file: DataFile, options: TextOptions): Promise<FileKind> {
  const stream = await openText(file, options);
  try {
    const head = new Uint8Array(1024);
    await stream.read(head);
    return /^\s*(\[\s*)?\{\s*["}]/.test(new TextDecoder().decode(head)) ? "json" : "csv";
  } finally {
    await stream.close();
  }
}
