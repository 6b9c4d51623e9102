import { planScan, type Source } from "../../runtime/source.js";
import type { DescribedSource } from "../custom/source.js";
import { type DatabaseUrl, parseAddress } from "./address.js";
import { checkRead, type DatabaseInput, type DatabaseOptions } from "./options.js";

/**
 * A table or a query's result in PostgreSQL, MySQL, MariaDB or SQLite. It needs `pg`, `mysql2` or `better-sqlite3`.
 *
 * @param url `postgres://user:password@host:port/name`, `mysql://…`, `mariadb://…` or `sqlite:path`.
 */
export function database(url: DatabaseUrl, input: DatabaseInput, options: DatabaseOptions = {}): Source {
  const address = parseAddress(url);
  checkRead(input, options);
  const source: DescribedSource = {
    usesFilters: true,
    describe: async () => ({ fields: await (await import("./infer.js")).inferFields(address, input) }),
    [planScan]: async (request) => (await import("./plan.js")).planSplits(address, input, options, request),
  };
  return source;
}
