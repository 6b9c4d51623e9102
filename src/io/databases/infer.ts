import type { Field } from "../../runtime/data-type.js";
import type { Address } from "./address.js";
import { dialectOf, withConnection } from "./connect.js";
import type { DatabaseInput } from "./options.js";
import { findColumn, placeOf, relationOf } from "./relation.js";

/** The columns of a table or a query, in types that hold their values exactly. */
export async function inferFields(address: Address, input: DatabaseInput): Promise<Field[]> {
  const relation = relationOf(dialectOf(address), input);
  return withConnection(address, "read", async (connection) => {
    const columns = await connection.describe(relation, input.table !== undefined);
    for (const { name } of columns) findColumn(columns, name, true, placeOf(address, input));
    return (connection.inspect?.(relation, columns) ?? columns).map(({ name, type, nullable }) => ({
      name,
      type,
      nullable,
    }));
  });
}
