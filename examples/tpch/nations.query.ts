import { desc, query, sum, when, year } from "flintset";
import { day, nationsOf, revenueOf, type Tables } from "./tables.js";

type Trade = "customer" | "orders" | "lineitem" | "supplier" | "nation";

/** A year's revenue from sales within each nation of Asia. */
export const q5 = query(({ customer, orders, lineitem, supplier, nation, region }: Tables<Trade | "region">) =>
  customer
    .join(nationsOf(nation, region, "ASIA"), (c, n) => c.c_nationkey.eq(n.n_nationkey))
    .join(orders, (c, o) => c.c_custkey.eq(o.o_custkey))
    .where((c) => c.o_orderdate.between(day("1994-01-01"), day("1994-12-31")))
    .join(lineitem, (o, l) => o.o_orderkey.eq(l.l_orderkey))
    .join(supplier, (l, s) => l.l_suppkey.eq(s.s_suppkey).and(l.c_nationkey.eq(s.s_nationkey)))
    .groupBy("n_name")
    .agg((c) => ({ revenue: sum(revenueOf(c)) }))
    .orderBy(desc("revenue")),
);

/** What France and Germany shipped to each other in two years. */
export const q7 = query(({ customer, orders, lineitem, supplier, nation }: Tables<Trade>) => {
  const pair = nation.where((c) => c.n_name.isin("FRANCE", "GERMANY"));
  const sellers = supplier.join(
    pair.select((c) => ({ s_nationkey: c.n_nationkey, supp_nation: c.n_name })),
    "s_nationkey",
  );
  const buyers = customer.join(
    pair.select((c) => ({ c_nationkey: c.n_nationkey, cust_nation: c.n_name })),
    "c_nationkey",
  );
  return lineitem
    .where((c) => c.l_shipdate.between(day("1995-01-01"), day("1996-12-31")))
    .join(sellers, (l, s) => l.l_suppkey.eq(s.s_suppkey))
    .join(
      orders.join(buyers, (o, c) => o.o_custkey.eq(c.c_custkey)),
      (l, o) => l.l_orderkey.eq(o.o_orderkey),
    )
    .where((c) => c.supp_nation.notEqual(c.cust_nation))
    .withColumn("l_year", (c) => year(c.l_shipdate))
    .groupBy("supp_nation", "cust_nation", "l_year")
    .agg((c) => ({ revenue: sum(revenueOf(c)) }))
    .orderBy("supp_nation", "cust_nation", "l_year");
});

/** Brazil's share of the American market for one type of part, in two years. */
export const q8 = query(
  ({ customer, orders, lineitem, supplier, nation, region, part }: Tables<Trade | "region" | "part">) => {
    const buyers = customer.join(
      nationsOf(nation, region, "AMERICA"),
      (c, n) => c.c_nationkey.eq(n.n_nationkey),
      "semi",
    );
    const theirOrders = orders
      .where((c) => c.o_orderdate.between(day("1995-01-01"), day("1996-12-31")))
      .join(buyers, (o, c) => o.o_custkey.eq(c.c_custkey));
    return lineitem
      .join(part, (l, p) => l.l_partkey.eq(p.p_partkey).and(p.p_type.eq("ECONOMY ANODIZED STEEL")))
      .join(theirOrders, (l, o) => l.l_orderkey.eq(o.o_orderkey))
      .join(supplier, (l, s) => l.l_suppkey.eq(s.s_suppkey))
      .join(nation, (s, n) => s.s_nationkey.eq(n.n_nationkey))
      .withColumn("o_year", (c) => year(c.o_orderdate))
      .groupBy("o_year")
      .agg((c) => ({
        mkt_share: sum(when(c.n_name.eq("BRAZIL"), revenueOf(c)).otherwise(0)).divide(sum(revenueOf(c))),
      }))
      .orderBy("o_year");
  },
);

/** The profit on green parts, by their supplier's nation and by year. */
export const q9 = query(
  ({ orders, lineitem, supplier, nation, part, partsupp }: Tables<Exclude<Trade, "customer"> | "part" | "partsupp">) =>
    partsupp
      .join(part, (ps, p) => ps.ps_partkey.eq(p.p_partkey).and(p.p_name.contains("green")))
      .join(supplier, (ps, s) => ps.ps_suppkey.eq(s.s_suppkey))
      .join(nation, (s, n) => s.s_nationkey.eq(n.n_nationkey))
      .join(lineitem, (ps, l) => ps.ps_partkey.eq(l.l_partkey).and(ps.ps_suppkey.eq(l.l_suppkey)))
      .join(orders, (l, o) => l.l_orderkey.eq(o.o_orderkey))
      .select((c) => ({
        nation: c.n_name,
        o_year: year(c.o_orderdate),
        amount: revenueOf(c).minus(c.ps_supplycost.times(c.l_quantity)),
      }))
      .groupBy("nation", "o_year")
      .agg((c) => ({ sum_profit: sum(c.amount) }))
      .orderBy("nation", desc("o_year")),
);
