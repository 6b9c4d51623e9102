import { arrow, avro, json, parquet } from "flintset/runtime";
import { revenueByCountry } from "../../../examples/browser/revenue.query.gen.js";

const query = (sales) => revenueByCountry({ sales, minQuantity: 1 });

export async function readEach() {
  const answers = {};
  for (const [name, source] of Object.entries({ arrow, avro, json, parquet })) {
    answers[name] = await query(source(new URL(`/sales.${name}`, location.href))).collect();
  }
  const table = await query([{ Country: "Chile", Quantity: 2, UnitPrice: 1.5 }]).toArrow();
  return {
    ...answers,
    toArrow: [{ Country: table.getChild("Country").get(0), revenue: table.getChild("revenue").get(0) }],
  };
}
