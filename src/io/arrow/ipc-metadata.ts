import { Footer } from "apache-arrow/ipc/metadata/file";
import { Message } from "apache-arrow/ipc/metadata/message";
import { damaged } from "./buffers.js";

// apache-arrow believes the length of each list in the metadata, so one bad byte could make it fill the heap. The lists
// are measured here first. A shape gives, by a member's place in its FlatBuffers table, the tables and lists under it.

type Shape = Record<number, { readonly table: Shape } | { readonly list: Shape | "values" }>;

const NOTES = { list: {} };
const VALUES = { list: "values" } as const;
const FIELD: Shape = {
  get 5() {
    return { list: FIELD };
  },
  6: NOTES,
};
const SCHEMA: Shape = { 1: { list: FIELD }, 2: NOTES };
const RECORD_BATCH: Shape = { 1: VALUES, 2: VALUES, 4: VALUES };
const FOOTER: Shape = { 1: { table: SCHEMA }, 2: VALUES, 3: VALUES };
/** By a message's type. */
const HEADERS: readonly Shape[] = [{}, SCHEMA, { 1: { table: RECORD_BATCH } }, RECORD_BATCH];

export function decodeFooter(bytes: Uint8Array): Footer {
  checkLists(bytes, FOOTER);
  return Footer.decode(bytes);
}

export function decodeMessage(bytes: Uint8Array): Message {
  checkLists(bytes, { 4: NOTES });
  // This leaves the header until it is asked for.
  const message = Message.decode(bytes);
  checkLists(bytes, { 2: { table: HEADERS[message.headerType] ?? {} } });
  return message;
}

function checkLists(bytes: Uint8Array, root: Shape): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const follow = (pointer: number): number => pointer + view.getUint32(pointer, true);
  let room = bytes.length;

  function check(table: number, shape: Shape): void {
    const index = table - view.getInt32(table, true);
    for (const [place, member] of Object.entries(shape)) {
      const slot = 4 + 2 * Number(place);
      const offset = slot < view.getUint16(index, true) ? view.getInt16(index + slot, true) : 0;
      if (offset === 0) continue;
      const target = follow(table + offset);
      if ("table" in member) {
        check(target, member.table);
        continue;
      }
      const length = view.getUint32(target, true);
      if ((room -= length) < 0) throw damaged("the Arrow metadata is damaged");
      if (member.list !== "values") for (let at = 1; at <= length; at++) check(follow(target + 4 * at), member.list);
    }
  }
  check(follow(0), root);
}
