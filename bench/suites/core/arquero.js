import { op } from "arquero";
import { loadTable } from "../../engines/arquero.js";
import { COLUMNS } from "./data.js";

export async function open({ files }) {
  const [lines, orders] = [await loadTable(files.lines, COLUMNS.lines), await loadTable(files.orders, COLUMNS.orders)];
  const jobs = {
    filter: () =>
      lines
        .filter(
          (d) => d.shipDay >= 731 && d.shipDay < 1096 && d.discount >= 0.05 && d.discount <= 0.07 && d.quantity < 24,
        )
        .rollup({ revenue: (d) => op.sum(d.price * d.discount) }),
    "six groups": () =>
      lines
        .filter((d) => d.shipDay <= 2436)
        .groupby("flag", "status")
        .rollup({
          quantity: op.sum("quantity"),
          price: op.sum("price"),
          discounted: (d) => op.sum(d.price * (1 - d.discount)),
          charge: (d) => op.sum(d.price * (1 - d.discount) * (d.tax + 1)),
          discount: op.mean("discount"),
          lines: op.count(),
        }),
    "100,000 groups": () => lines.groupby("part").rollup({ price: op.sum("price") }),
    join: () =>
      lines
        .join(orders, "orderKey", [["price"], ["priority"]])
        .groupby("priority")
        .rollup({ price: op.sum("price") }),
    csv: async () =>
      (await loadTable(files.sales, COLUMNS.sales))
        .groupby("flag")
        .rollup({ parts: op.sum("part"), revenue: (d) => op.sum(d.quantity * d.price) }),
  };
  return { jobs, rows: (table) => table.objects().map(Object.values) };
}
