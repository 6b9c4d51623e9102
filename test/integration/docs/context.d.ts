// What the documentation's snippets take for granted, besides the package's own functions.
type Int = import("flintset").Int;
type Column<T> = import("flintset").Column<T>;
type Dataset<Row> = import("flintset").Dataset<Row>;

type Flight = import("./flights.query.js").Flight;
type Order = { id: Int; country: string };
type Sale = {
  InvoiceNo: string;
  StockCode: string;
  Description: string | null;
  Quantity: Int;
  UnitPrice: number;
  CustomerID: Int | null;
  Country: string;
  City: string;
  size: string;
  year: Int;
  day: import("flintset").LocalDate;
};

declare const sales: Dataset<Sale>;
declare const flights: Dataset<Flight>;
declare const wide: Dataset<{ Country: string; S: Int; M: Int }>;
declare const people: Dataset<{ name: string }>;
declare const ds: typeof people;
declare const payments: Dataset<{ card: string }>;
declare const numbers: Dataset<{ x: number }>;
declare const half: import("flintset").Udf<[number], number>;
declare const spark: Awaited<ReturnType<typeof import("flintset/spark").connect>>;
declare const topDestinations: typeof import("./flights.query.gen.js").topDestinations;
declare const bigOrders: (input: { orders: import("flintset").TableInput<Order> }) => unknown;
declare const url: string, base: string, token: string;
