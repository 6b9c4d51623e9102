import { columnValues } from "../../../src/runtime/rows/to-rows.js";
import { planScan } from "../../../src/runtime/source.js";

export function splitsOf(source, fields, settings = {}) {
  return source[planScan]({ schema: fields, columns: fields, timeZone: "UTC", caseSensitive: false, ...settings });
}

export async function rowsOfSplit({ reader, spec }, fields) {
  const rows = [];
  for await (const { length, columns } of reader.read(spec, {})) {
    const values = columns.map((column, at) => columnValues(column, fields[at].type));
    for (let row = 0; row < length; row++)
      rows.push(Object.fromEntries(fields.map(({ name }, at) => [name, values[at][row]])));
  }
  return rows;
}

/** Every row of a source, read with no engine. */
export async function scan(source, fields, settings = {}) {
  const parts = [];
  for (const split of await splitsOf(source, fields, settings)) parts.push(await rowsOfSplit(split, fields));
  return parts.flat();
}
