import { desc, query, sum, type Dataset, type Int, type Param } from "flintset";

/** The columns that the chosen file must have. It may have others. */
export interface Sale {
  Country: string;
  Quantity: Int;
  UnitPrice: number;
}

export const revenueByCountry = query((input: { sales: Dataset<Sale>; minQuantity: Param<Int> }) =>
  input.sales
    .where((c) => c.Quantity.geq(input.minQuantity))
    .groupBy("Country")
    .agg((c) => ({ revenue: sum(c.Quantity.times(c.UnitPrice)) }))
    .orderBy(desc("revenue"))
    .limit(10),
);
