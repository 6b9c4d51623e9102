import pl from "nodejs-polars";
import { frameJobs, loadTable, schemaOf } from "../../engines/polars.js";
import { COLUMNS } from "./data.js";

export async function open({ files }) {
  const [lines, orders] = ["lines", "orders"].map((table) => loadTable(files[table], COLUMNS[table]));
  const { col, lit } = pl;
  const discounted = col("price").mul(lit(1).sub(col("discount")));
  const queries = {
    filter: () =>
      lines
        .lazy()
        .filter(
          col("shipDay")
            .gtEq(731)
            .and(col("shipDay").lt(1096))
            .and(col("discount").gtEq(0.05))
            .and(col("discount").ltEq(0.07))
            .and(col("quantity").lt(24)),
        )
        .select(col("price").mul(col("discount")).sum()),
    "six groups": () =>
      lines
        .lazy()
        .filter(col("shipDay").ltEq(2436))
        .groupBy(["flag", "status"])
        .agg(
          col("quantity").sum(),
          col("price").sum(),
          discounted.sum().alias("discounted"),
          discounted.mul(col("tax").add(1)).sum().alias("charge"),
          col("discount").mean(),
          col("tax").count(),
        ),
    "100,000 groups": () => lines.lazy().groupBy("part").agg(col("price").sum()),
    join: () => lines.lazy().join(orders.lazy(), { on: "orderKey" }).groupBy("priority").agg(col("price").sum()),
    csv: () =>
      pl
        .scanCSV(files.sales, { schema: schemaOf(COLUMNS.sales) })
        .groupBy("flag")
        .agg(col("part").cast(pl.Int64).sum(), col("quantity").mul(col("price")).sum()),
  };
  return frameJobs(queries);
}
