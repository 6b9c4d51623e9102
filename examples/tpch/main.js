import { join } from "node:path";
import { csv } from "flintset/runtime";
import * as nations from "./nations.query.gen.js";
import * as orders from "./orders.query.gen.js";
import * as revenue from "./revenue.query.gen.js";
import * as suppliers from "./suppliers.query.gen.js";

const [folder, name] = process.argv.slice(2);
const queries = { ...nations, ...orders, ...revenue, ...suppliers };
if (!Object.hasOwn(queries, name)) {
  console.error("Usage: node main.js FOLDER QUERY, where QUERY is one of q1 to q22");
  process.exit(2);
}

const tables = ["region", "nation", "supplier", "customer", "part", "partsupp", "orders", "lineitem"];
await queries[name](Object.fromEntries(tables.map((table) => [table, csv(join(folder, `${table}.csv`))]))).show();
