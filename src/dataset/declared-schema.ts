import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { parseSchema } from "../schema/ddl.js";
import { checkDepth, isSchema } from "../schema/schema.js";

/** The fields of a `schema` argument, which may be DDL text. */
export function fieldsOf(schema: unknown): readonly Field[] {
  if (typeof schema === "string") return parseSchema(schema);
  if (isSchema(schema)) {
    for (const { type } of schema.fields) checkDepth(type);
    return schema.fields;
  }
  throw new FlintsetError(
    "SCHEMA_REQUIRED",
    schema === undefined ? "no schema is given" : "the schema argument is not a schema",
    {
      advice:
        "Pass schemaOf<Row>(), schema({ ... }) or DDL text. To find one from a file's data, use read.infer(path).",
    },
  );
}
