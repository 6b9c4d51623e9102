import fc from "fast-check";
import { schema, struct, t } from "flintset";

export const PIECES = [
  ...["__proto__", "constructor", "toString", "then", "row", "a b", "😄", "é"],
  ...["`", "'", '"', "\\", "${x}", "*/", "/*", "//", "--", "</script>", ":p", "$1"],
  ...["\n", "\r\n", "\u2028", "\t", ".", ",", ";", "=", "%41", "/", "*"],
];

/** Text that would break out of its place in JavaScript, TypeScript, SQL, CSV or a path, were it not quoted. */
export const hostileText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join(""));

/** A row as nested entries, since comparing objects would overlook a `__proto__` that became the prototype. */
export const entriesOf = (value) =>
  typeof value === "object" && value !== null
    ? Object.entries(value).map(([key, part]) => [key, entriesOf(part)])
    : value;

/** Filters, groups and sorts by a column of this name, and also puts it in a struct. */
export function countMatches(session, name, value) {
  return session
    .fromRows([{ [name]: value }, { [name]: "other" }], schema({ [name]: t.string }))
    .where((c) => c[name].eq(value))
    .groupBy(name)
    .count()
    .withColumn("nested", (c) => struct(c[name]))
    .orderBy(name);
}

/** The entries of the one row that `countMatches` gives. */
export const matchCounted = (name, value) => [
  [name, value],
  ["count", 1],
  ["nested", [[name, value]]],
];
