import { avg, count, createSession, datasetJobs, ddl, lit, sum } from "../../engines/flintset.js";
import { COLUMNS } from "./data.js";

export function summariseSales(session, path) {
  return session.read
    .csv(path, ddl(COLUMNS.sales))
    .groupBy("flag")
    .agg((c) => ({ parts: sum(c.part), revenue: sum(c.quantity.times(c.price)) }));
}

export async function open({ threads, files }) {
  const session = createSession({ threads });
  const lines = await session.read.csv(files.lines, ddl(COLUMNS.lines)).cache();
  const orders = await session.read.csv(files.orders, ddl(COLUMNS.orders)).cache();
  return datasetJobs({
    filter: () =>
      lines
        .where((c) =>
          c.shipDay.geq(731).and(c.shipDay.lt(1096)).and(c.discount.between(0.05, 0.07)).and(c.quantity.lt(24)),
        )
        .agg((c) => ({ revenue: sum(c.price.times(c.discount)) })),
    "six groups": () =>
      lines
        .where((c) => c.shipDay.leq(2436))
        .groupBy("flag", "status")
        .agg((c) => {
          const discounted = c.price.times(lit(1).minus(c.discount));
          return {
            quantity: sum(c.quantity),
            price: sum(c.price),
            discounted: sum(discounted),
            charge: sum(discounted.times(c.tax.plus(1))),
            discount: avg(c.discount),
            lines: count(),
          };
        }),
    "100,000 groups": () => lines.groupBy("part").agg((c) => ({ price: sum(c.price) })),
    join: () =>
      lines
        .join(orders, "orderKey")
        .groupBy("priority")
        .agg((c) => ({ price: sum(c.price) })),
    csv: () => summariseSales(session, files.sales),
  });
}
