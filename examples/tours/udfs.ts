import { deepEqual } from "node:assert/strict";
import { sql, udf } from "flintset";
import { sales } from "./sales.js";

// A UDF's types are those of its TypeScript signature.
const power3 = udf((x: number) => x ** 3);
deepEqual(await sales.select((c) => ({ cubed: power3(c.quantity) })).first(), { cubed: 216 });
deepEqual(await sql("SELECT power3(quantity) AS cubed FROM sales", { sales, power3 }).first(), { cubed: 216 });

// Functions of whole rows. Only the columns that they use are read.
const totals = sales.filterRows((sale) => sale.quantity > 0).map((sale) => ({ total: sale.quantity * sale.price }));
deepEqual(await totals.reduce((a, b) => ({ total: a.total + b.total })), { total: 41.5 });
