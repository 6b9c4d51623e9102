import type { Field } from "../../runtime/data-type.js";
import type { Complaint } from "../text/faults.js";
import { ENCODING_ADVICE } from "../text/misfit.js";
import type { HeadRecord } from "./head.js";
import { MISSING, REPEATED } from "./names.js";
import type { CsvOptions } from "./options.js";

/** What is wrong with a header in which the schema's columns were found at these places, if anything is. */
export function headerComplaint(
  record: HeadRecord,
  places: readonly number[],
  schema: readonly Field[],
  options: CsvOptions,
): Complaint | undefined {
  if (record.complaint !== undefined) return record.complaint;
  const listed = (names: readonly string[]): string =>
    names
      .slice(0, 20)
      .map((name) => JSON.stringify(name.slice(0, 80)))
      .join(", ") + (names.length > 20 ? ", …" : "");
  const repeated = schema.find((_, column) => places[column] === REPEATED);
  if (repeated !== undefined) {
    const advice = "Rename one, or add its position from zero to the name in the schema, as in 'total3'.";
    return { code: "AMBIGUOUS_COLUMN_OR_FIELD", problem: `the header names column '${repeated.name}' twice`, advice };
  }
  const excused = options.allowMissingColumns && places.some((place) => place !== MISSING);
  const missing = schema.filter(({ nullable }, column) => places[column] === MISSING && !(excused && nullable));
  if (missing.length === 0) return undefined;
  const remedy = record.texts.some((text) => text.includes("\ufffd"))
    ? `It is not valid UTF-8. ${ENCODING_ADVICE}`
    : missing.length === schema.length
      ? "Set delimiter or skipLines if that is not the header, or header: false if there is none."
      : "Correct the schema, or set allowMissingColumns to read nullable columns as null.";
  const problem = `the header has no column '${missing[0].name}'${missing.length > 1 ? `, and lacks ${missing.length - 1} more` : ""}`;
  return { code: "COLUMN_NOT_FOUND", problem, advice: `It has ${listed(record.texts)}. ${remedy}` };
}
