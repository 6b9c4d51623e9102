// Joins a PostgreSQL table to CSV files, and writes Parquet with a folder for each region.
//
//   psql "$DATABASE_URL" -f examples/regions/markets.sql
//   flintset build examples/regions
//   node examples/regions/main.js "../shared/data/retail/*.csv" out/sales
import { csv, database } from "flintset/runtime";
import { regionalSales } from "./sales.query.gen.js";

const [sales, out] = process.argv.slice(2);

await regionalSales({
  sales: csv(sales),
  markets: database(process.env.DATABASE_URL, { table: "markets" }),
}).write.parquet(out, { partitionBy: "region", mode: "overwrite" });
