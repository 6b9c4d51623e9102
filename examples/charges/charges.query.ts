import { type Dataset, lit, query, sum, udf } from "flintset";

interface Line {
  flag: string;
  price: number;
  discount: number;
  tax: number;
}

// The build copies this function into the generated module, where every worker calls it inside the loop.
const charge = udf((price: number, discount: number, tax: number) => price * (1 - discount) * (1 + tax));

/** The same sums with no UDF. `npm run bench -- udf` times both. */
export const withBuiltIns = query(({ lines }: { lines: Dataset<Line> }) =>
  lines.groupBy("flag").agg((c) => ({ total: sum(c.price.times(lit(1).minus(c.discount)).times(c.tax.plus(1))) })),
);

export const withUdf = query(({ lines }: { lines: Dataset<Line> }) =>
  lines.groupBy("flag").agg((c) => ({ total: sum(charge(c.price, c.discount, c.tax)) })),
);
