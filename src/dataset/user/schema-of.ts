import type { Schema } from "../../../types/schema.js";
import { unfilled } from "../../functions/user/reflected.js";
import type { Field } from "../../runtime/data-type.js";
import { schemaFromFields } from "../../schema/schema.js";

/**
 * The schema of a row type, read from its TypeScript declaration. It needs `flintset run`, `flintset build`,
 * `node --import flintset/register` or `flintset/plugin`; without them, write the schema with `schema({ ... })`.
 */
export function schemaOf<R extends object>(): Schema<R>;
export function schemaOf(fields?: readonly Field[]): unknown {
  if (fields !== undefined) return schemaFromFields(fields);
  throw unfilled("schemaOf<T>()", "write the schema with schema({ ... }), or import it from a generated query module");
}
