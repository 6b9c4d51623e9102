import pl from "nodejs-polars";
import { COLUMNS } from "./data.js";

const TYPES = { INT: pl.Int32, DOUBLE: pl.Float64, STRING: pl.String };
const schemaOf = (columns) => Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, TYPES[type]]));

export async function open({ files }) {
  const [lines, orders] = ["lines", "orders"].map((table) =>
    pl.readCSV(files[table], { dtypes: schemaOf(COLUMNS[table]) }),
  );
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
  return {
    jobs: Object.fromEntries(Object.entries(queries).map(([name, build]) => [name, () => build().collect()])),
    rows: (frame) => frame.rows(),
  };
}
