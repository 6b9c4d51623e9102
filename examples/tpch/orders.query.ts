import { avg, count, countIf, desc, query, sum } from "flintset";
import { day, revenueOf, type Tables } from "./tables.js";

/** The ten unshipped orders of one market segment that are worth most. */
export const q3 = query(({ customer, orders, lineitem }: Tables<"customer" | "orders" | "lineitem">) =>
  customer
    .join(orders, (c, o) => c.c_custkey.eq(o.o_custkey))
    .join(lineitem, (o, l) => o.o_orderkey.eq(l.l_orderkey))
    .where((c) => c.c_mktsegment.eq("BUILDING"))
    .where((c) => c.o_orderdate.lt(day("1995-03-15")).and(c.l_shipdate.gt(day("1995-03-15"))))
    .groupBy("l_orderkey", "o_orderdate", "o_shippriority")
    .agg((c) => ({ revenue: sum(revenueOf(c)) }))
    .select("l_orderkey", "revenue", "o_orderdate", "o_shippriority")
    .orderBy(desc("revenue"), "o_orderdate")
    .limit(10),
);

/** How many of a quarter's orders had a late line, by priority. */
export const q4 = query(({ orders, lineitem }: Tables<"orders" | "lineitem">) =>
  orders
    .where((c) => c.o_orderdate.between(day("1993-07-01"), day("1993-09-30")))
    .join(lineitem, (o, l) => o.o_orderkey.eq(l.l_orderkey).and(l.l_commitdate.lt(l.l_receiptdate)), "semi")
    .groupBy("o_orderpriority")
    .agg(() => ({ order_count: count() }))
    .orderBy("o_orderpriority"),
);

/** The twenty customers whose returns lost most in a quarter. */
export const q10 = query(
  ({ customer, orders, lineitem, nation }: Tables<"customer" | "orders" | "lineitem" | "nation">) =>
    lineitem
      .where((c) => c.l_returnflag.eq("R"))
      .join(orders, (l, o) => l.l_orderkey.eq(o.o_orderkey))
      .where((c) => c.o_orderdate.between(day("1993-10-01"), day("1993-12-31")))
      .groupBy("o_custkey")
      .agg((c) => ({ revenue: sum(revenueOf(c)) }))
      .join(customer, (o, c) => o.o_custkey.eq(c.c_custkey))
      .join(nation, (c, n) => c.c_nationkey.eq(n.n_nationkey))
      .select("c_custkey", "c_name", "revenue", "c_acctbal", "n_name", "c_address", "c_phone", "c_comment")
      .orderBy(desc("revenue"))
      .limit(20),
);

/** How many urgent and other lines came late, by how they were shipped. */
export const q12 = query(({ orders, lineitem }: Tables<"orders" | "lineitem">) =>
  lineitem
    .where((c) => c.l_shipmode.isin("MAIL", "SHIP"))
    .where((c) => c.l_receiptdate.between(day("1994-01-01"), day("1994-12-31")))
    .where((c) => c.l_commitdate.lt(c.l_receiptdate).and(c.l_shipdate.lt(c.l_commitdate)))
    .join(orders, (l, o) => l.l_orderkey.eq(o.o_orderkey))
    .withColumn("isUrgent", (c) => c.o_orderpriority.isin("1-URGENT", "2-HIGH"))
    .groupBy("l_shipmode")
    .agg((c) => ({ high_line_count: countIf(c.isUrgent), low_line_count: countIf(c.isUrgent.not()) }))
    .orderBy("l_shipmode"),
);

/** How many customers have made each number of ordinary orders. */
export const q13 = query(({ customer, orders }: Tables<"customer" | "orders">) =>
  customer
    .join(orders, (c, o) => c.c_custkey.eq(o.o_custkey).and(o.o_comment.like("%special%requests%").not()), "left")
    .groupBy("c_custkey")
    .agg((c) => ({ c_count: count(c.o_orderkey) }))
    .groupBy("c_count")
    .agg(() => ({ custdist: count() }))
    .orderBy(desc("custdist"), desc("c_count")),
);

/** The hundred dearest orders of more than 300 items. */
export const q18 = query(({ customer, orders, lineitem }: Tables<"customer" | "orders" | "lineitem">) =>
  lineitem
    .groupBy("l_orderkey")
    .agg((c) => ({ quantity: sum(c.l_quantity) }))
    .where((c) => c.quantity.gt(300))
    .join(orders, (l, o) => l.l_orderkey.eq(o.o_orderkey))
    .join(customer, (o, c) => o.o_custkey.eq(c.c_custkey))
    .select("c_name", "c_custkey", "o_orderkey", "o_orderdate", "o_totalprice", "quantity")
    .orderBy(desc("o_totalprice"), "o_orderdate")
    .limit(100),
);

/** Customers with more money than most who have never ordered, by dialling code. */
export const q22 = query(({ customer, orders }: Tables<"customer" | "orders">) => {
  const chosen = customer
    .withColumn("cntrycode", (c) => c.c_phone.substr(1, 2))
    .where((c) => c.cntrycode.isin("13", "31", "23", "29", "30", "18", "17"));
  const typical = chosen.where((c) => c.c_acctbal.gt(0)).agg((c) => ({ balance: avg(c.c_acctbal) }));
  return chosen
    .join(typical, (c, t) => c.c_acctbal.gt(t.balance))
    .join(orders, (c, o) => c.c_custkey.eq(o.o_custkey), "anti")
    .groupBy("cntrycode")
    .agg((c) => ({ numcust: count(), totacctbal: sum(c.c_acctbal) }))
    .orderBy("cntrycode");
});
