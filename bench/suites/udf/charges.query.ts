import { type Dataset, lit, query, sum, udf } from "flintset";

interface Line {
  flag: string;
  price: number;
  discount: number;
  tax: number;
}

const charge = udf((price: number, discount: number, tax: number) => price * (1 - discount) * (1 + tax));

export const withBuiltIns = query(({ lines }: { lines: Dataset<Line> }) =>
  lines.groupBy("flag").agg((c) => ({ total: sum(c.price.times(lit(1).minus(c.discount)).times(c.tax.plus(1))) })),
);

export const withUdf = query(({ lines }: { lines: Dataset<Line> }) =>
  lines.groupBy("flag").agg((c) => ({ total: sum(charge(c.price, c.discount, c.tax)) })),
);
