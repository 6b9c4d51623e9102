// The values that context.d.ts and names.d.ts declare, for running the snippets.
import assert from "node:assert/strict";
import * as flintset from "flintset";
import { csv, json, parquet } from "flintset/runtime";
import { topDestinations } from "./flights.query.gen.js";

const { FlintsetError, fromRows, read, schema, t, udf } = flintset;

const sale = { InvoiceNo: "1", StockCode: "A", Description: null, CustomerID: null, year: 2024, day: "2024-02-29" };
const sales = fromRows(
  [
    { ...sale, Quantity: 120, UnitPrice: 2.5, Country: "Chile", City: "Arica", size: "S" },
    { ...sale, Quantity: 3, UnitPrice: 700, Country: "Chile", City: "Talca", size: "M" },
  ],
  `InvoiceNo STRING, StockCode STRING, Description STRING, Quantity INT, UnitPrice DOUBLE, CustomerID INT,
   Country STRING, City STRING, size STRING, year INT, day DATE`,
);
const people = fromRows([{ name: "Lovelace, Ada" }], "name STRING");

Object.assign(globalThis, flintset, {
  ...{ csv, json, parquet, sales, people, topDestinations, ds: people, token: "secret" },
  flights: fromRows([{ DEST_COUNTRY_NAME: "Peru", count: 7 }], schema({ DEST_COUNTRY_NAME: t.string, count: t.long })),
  wide: fromRows([{ Country: "Chile", S: 1, M: 2 }], "Country STRING, S INT, M INT"),
  payments: fromRows([{ card: "4242" }], "card STRING"),
  numbers: fromRows([{ x: 2 }], "x DOUBLE"),
  half: udf((n) => n / 2, { params: ["double"], returns: "double" }),
  bigOrders: ({ orders }) => read.source(orders, "id INT, country STRING").where("id > 1"),
  assertRefused: (action) => assert.throws(action, FlintsetError),
  async readAll(value) {
    if (typeof value?.collect === "function") assert.ok(Array.isArray(await value.collect()));
    else if (value?.usesFilters) assert.ok((await read.source(value, "Country STRING").count()) > 0);
  },
});
