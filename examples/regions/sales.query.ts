import { type Dataset, type Decimal, type Int, query } from "flintset";

/** A line of an invoice, in the retail CSV files. */
export interface Sale {
  InvoiceNo: string;
  StockCode: string;
  Description: string | null;
  Quantity: Int;
  InvoiceDate: Date;
  UnitPrice: Decimal<10, 2>;
  CustomerID: Int | null;
  Country: string;
}

/** A row of the `markets` table in PostgreSQL. */
export interface Market {
  name: string;
  region: string;
  commission: Decimal<4, 3>;
}

/** Each sale with its region and the commission on it. Both are null where the country is not a market. */
export const regionalSales = query((input: { sales: Dataset<Sale>; markets: Dataset<Market> }) =>
  input.sales
    .join(input.markets, (sale, market) => sale.Country.eq(market.name), "left")
    .withColumn("commission", (c) => c.UnitPrice.times(c.Quantity).times(c.commission))
    .drop("name"),
);
