import { FlintsetError } from "../runtime/errors.js";
import { describeValue } from "../runtime/rows/misfit.js";

const MOST_LISTED = 20;

/**
 * Where a column is among a file's own. One spelt exactly so outranks one that differs in case. Errors call the file
 * `holder` and the column `path`. With `mayLack`, a column that is not there gives -1.
 */
export function indexOfName(
  names: readonly string[],
  name: string,
  caseSensitive: boolean,
  { holder, path, mayLack }: { holder: string; path: string; mayLack?: boolean },
): number {
  const isExact = caseSensitive || names.includes(name);
  const [candidates, wanted] = isExact ? [names, name] : [names.map((text) => text.toLowerCase()), name.toLowerCase()];
  const index = candidates.indexOf(wanted);
  if (index < 0 ? mayLack : candidates.lastIndexOf(wanted) === index) return index;
  const listed = names.slice(0, MOST_LISTED).map(describeValue).join(", ");
  const advice = `It has ${listed}${names.length > MOST_LISTED ? " and more" : ""}.`;
  if (index < 0) throw new FlintsetError("COLUMN_NOT_FOUND", `${holder} has no column '${path}'`, { advice });
  throw new FlintsetError("AMBIGUOUS_COLUMN_OR_FIELD", `${holder} has more than one column '${path}'`, { advice });
}
