import type { Field } from "../../../runtime/data-type.js";
import type { DataFile } from "../../files/data-file.js";
import { listOf, mergeFields } from "../../infer/merge.js";
import type { FileMetadata } from "../format/metadata.js";
import { boundsReader } from "./bounds.js";
import { readFooters } from "./footer.js";
import type { StoredLeaf, StoredNode } from "./schema.js";
import { calendarsOf } from "./times.js";

/** The columns of all the files together, from their footers. One that some file lacks is nullable. */
export async function inferFields(files: readonly DataFile[]): Promise<Field[]> {
  let fields: Field[] | undefined;
  for await (const { file, columns, metadata } of readFooters(files)) {
    const own = columns.map((node) => fieldOf(node, metadata));
    fields = fields ? mergeFields(fields, own, "", file) : own;
  }
  return fields ?? [];
}

function fieldOf(node: StoredNode, file: FileMetadata): Field {
  const { name, metadata, levels } = node;
  const field = { name, nullable: levels.isOptional, ...(metadata && { metadata }) };
  if (node.kind === "leaf") {
    const { type } = node.stored;
    if (type.kind === "bigint" && fitsLong(node, file)) return { ...field, type: { kind: "long" } };
    return { ...field, type, nullable: field.nullable || type.kind === "null" };
  }
  const fields = node.children.map((child) => fieldOf(child, file));
  return { ...field, type: node.kind === "struct" ? { kind: "struct", fields } : listOf(node.kind, fields[0]) };
}

function fitsLong(leaf: StoredLeaf, file: FileMetadata): boolean {
  const boundsOf = boundsReader(leaf, { kind: "long" }, file, { timeZone: "UTC", calendars: calendarsOf(file) });
  return file.rowGroups.every((group) => {
    const { mayHaveValues, range } = boundsOf(group);
    return group.rowCount === 0 || !mayHaveValues || range !== undefined;
  });
}
