// Inference for formats whose files state their own schema.
import type { DataType, Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { planScan, type Source } from "../../runtime/source.js";
import type { DataFile } from "../files/data-file.js";
import { mergeFields } from "./merge.js";

/** The columns of all the files together. A 64-bit integer is a Long unless `source` has a value that is too large. */
export async function statedFields(
  files: readonly DataFile[],
  fieldsOf: (file: DataFile) => Promise<Field[]>,
  source: Source,
): Promise<Field[]> {
  let fields: Field[] | undefined;
  for (const file of files) {
    const own = await fieldsOf(file);
    fields = fields ? mergeFields(fields, own, "", file) : own;
  }
  const stated = fields ?? [];
  const narrowed = stated.map(withLongs);
  const changed = narrowed.filter((field, at) => JSON.stringify(field) !== JSON.stringify(stated[at]));
  if (changed.length === 0 || (await canRead(source, changed))) return narrowed;
  for (const field of changed) {
    const at = narrowed.indexOf(field);
    if (!(await canRead(source, [field]))) narrowed[at] = stated[at];
  }
  return narrowed;
}

function withLongs(field: Field): Field {
  return { ...field, type: narrow(field.type) };
}

function narrow(type: DataType): DataType {
  switch (type.kind) {
    case "bigint":
      return { kind: "long" };
    case "array":
      return { ...type, element: narrow(type.element) };
    case "map":
      return { ...type, key: narrow(type.key), value: narrow(type.value) };
    case "struct":
      return { ...type, fields: type.fields.map(withLongs) };
    default:
      return type;
  }
}

async function canRead(source: Source, columns: readonly Field[]): Promise<boolean> {
  try {
    let end: number | undefined;
    for (const { reader, spec, continues } of await source[planScan]({
      schema: columns,
      columns,
      timeZone: "UTC",
      caseSensitive: false,
    })) {
      const cursor = { start: continues ? end : undefined, end };
      for await (const batch of reader.read(spec, cursor)) void batch;
      end = cursor.end;
    }
    return true;
  } catch (error) {
    if (error instanceof FlintsetError && error.code === "INVALID_EXTERNAL_TYPE") return false;
    throw error;
  }
}
