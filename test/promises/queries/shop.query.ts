import {
  avg,
  count,
  countDistinct,
  dateFormat,
  desc,
  explode,
  lag,
  query,
  rank,
  regexpExtract,
  sum,
  udf,
  upper,
  Window,
} from "flintset";
import type { Dataset, Decimal, Int, LocalDate, Param } from "flintset";

interface Order {
  id: Int;
  customer: string;
  day: LocalDate;
  price: Decimal<9, 2>;
  units: Int | null;
}

interface Customer {
  customer: string;
  tags: string[];
}

const BOX = 4;
const boxes = udf((units: Int) => Math.ceil(units / BOX));

export const filtered = query(({ orders, least }: { orders: Dataset<Order>; least: Param<Int> }) =>
  orders
    .where((c) => c.units.geq(least).and(c.customer.like("%n%")))
    .select((c) => ({
      id: c.id,
      name: upper(c.customer),
      month: dateFormat(c.day, "MMM"),
      vowel: regexpExtract(c.customer, "[aeiou]", 0),
    })),
);

export const grouped = query(({ orders }: { orders: Dataset<Order> }) =>
  orders
    .groupBy("customer")
    .agg((c) => ({
      orders: count(),
      days: countDistinct(c.day),
      spent: sum(c.price),
      meanUnits: avg(c.units),
      boxes: sum(boxes(c.units)),
    }))
    .orderBy(desc("spent")),
);

export const joined = query(({ orders, customers }: { orders: Dataset<Order>; customers: Dataset<Customer> }) =>
  orders
    .join(
      customers.select((c) => ({ customer: c.customer, tag: explode(c.tags) })),
      "customer",
      "full",
    )
    .select("id", "tag")
    .orderBy("id", "tag"),
);

export const windowed = query(({ orders }: { orders: Dataset<Order> }) => {
  const history = Window.partitionBy("customer").orderBy("day");
  return orders
    .select((c) => ({
      id: c.id,
      nth: rank().over(history),
      before: lag(c.id).over(history),
      soFar: sum(c.units).over(history),
    }))
    .orderBy(desc("id"))
    .limit(3);
});
