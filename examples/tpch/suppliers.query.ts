import { count, countDistinct, desc, max, min, query, sum } from "flintset";
import { day, exactly, nationsOf, revenueOf, suppliersIn, type Tables } from "./tables.js";

/** The cheapest European supplier of each brass part of one size. */
export const q2 = query(
  ({ part, partsupp, supplier, nation, region }: Tables<"part" | "partsupp" | "supplier" | "nation" | "region">) => {
    const offers = partsupp
      .join(part, (ps, p) => ps.ps_partkey.eq(p.p_partkey))
      .where((c) => c.p_size.eq(15).and(c.p_type.endsWith("BRASS")))
      .join(supplier, (ps, s) => ps.ps_suppkey.eq(s.s_suppkey))
      .join(nationsOf(nation, region, "EUROPE"), (s, n) => s.s_nationkey.eq(n.n_nationkey));
    const cheapest = offers.groupBy("p_partkey").agg((c) => ({ ps_supplycost: min(c.ps_supplycost) }));
    return offers
      .join(cheapest, ["p_partkey", "ps_supplycost"])
      .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
      .orderBy(desc("s_acctbal"), "n_name", "s_name", "p_partkey")
      .limit(100);
  },
);

/** The parts that make up a notable share of the stock held in Germany. */
export const q11 = query(({ partsupp, supplier, nation }: Tables<"partsupp" | "supplier" | "nation">) => {
  const stock = partsupp
    .join(suppliersIn(supplier, nation, "GERMANY"), (ps, s) => ps.ps_suppkey.eq(s.s_suppkey))
    .withColumn("worth", (c) => c.ps_supplycost.times(c.ps_availqty));
  const threshold = stock.agg((c) => ({ notable: sum(c.worth).times(exactly("0.0001")) }));
  return stock
    .groupBy("ps_partkey")
    .agg((c) => ({ value: sum(c.worth) }))
    .join(threshold, (part, all) => part.value.gt(all.notable), "semi")
    .orderBy(desc("value"), "ps_partkey");
});

/** The supplier with the most revenue in a quarter. */
export const q15 = query(({ supplier, lineitem }: Tables<"supplier" | "lineitem">) => {
  const revenues = lineitem
    .where((c) => c.l_shipdate.between(day("1996-01-01"), day("1996-03-31")))
    .groupBy("l_suppkey")
    .agg((c) => ({ total_revenue: sum(revenueOf(c)) }));
  return revenues
    .join(
      revenues.agg((c) => ({ total_revenue: max(c.total_revenue) })),
      "total_revenue",
    )
    .join(supplier, (r, s) => r.l_suppkey.eq(s.s_suppkey))
    .select("s_suppkey", "s_name", "s_address", "s_phone", "total_revenue")
    .orderBy("s_suppkey");
});

/** How many suppliers that nobody has complained of offer each kind of part. */
export const q16 = query(({ part, partsupp, supplier }: Tables<"part" | "partsupp" | "supplier">) =>
  partsupp
    .join(part, (ps, p) => ps.ps_partkey.eq(p.p_partkey))
    .where((c) => c.p_brand.notEqual("Brand#45").and(c.p_type.startsWith("MEDIUM POLISHED").not()))
    .where((c) => c.p_size.isin(49, 14, 23, 45, 19, 3, 36, 9))
    .join(supplier, (ps, s) => ps.ps_suppkey.eq(s.s_suppkey).and(s.s_comment.like("%Customer%Complaints%")), "anti")
    .groupBy("p_brand", "p_type", "p_size")
    .agg((c) => ({ supplier_cnt: countDistinct(c.ps_suppkey) }))
    .orderBy(desc("supplier_cnt"), "p_brand", "p_type", "p_size"),
);

/** Canadian suppliers who hold more than half a year's sales of some forest-coloured part. */
export const q20 = query(
  ({
    part,
    partsupp,
    supplier,
    nation,
    lineitem,
  }: Tables<"part" | "partsupp" | "supplier" | "nation" | "lineitem">) => {
    const sold = lineitem
      .where((c) => c.l_shipdate.between(day("1994-01-01"), day("1994-12-31")))
      .join(part, (l, p) => l.l_partkey.eq(p.p_partkey).and(p.p_name.startsWith("forest")), "semi")
      .groupBy("l_partkey", "l_suppkey")
      .agg((c) => ({ half: sum(c.l_quantity).times(exactly("0.5")) }));
    const surplus = partsupp
      .join(sold, (ps, l) => ps.ps_partkey.eq(l.l_partkey).and(ps.ps_suppkey.eq(l.l_suppkey)))
      .where((c) => c.ps_availqty.gt(c.half));
    return suppliersIn(supplier, nation, "CANADA")
      .join(surplus, (s, ps) => s.s_suppkey.eq(ps.ps_suppkey), "semi")
      .select("s_name", "s_address")
      .orderBy("s_name");
  },
);

/** The Saudi suppliers who were most often the only late one in an order with several. */
export const q21 = query(
  ({ supplier, nation, lineitem, orders }: Tables<"supplier" | "nation" | "lineitem" | "orders">) => {
    const late = lineitem.where((c) => c.l_receiptdate.gt(c.l_commitdate));
    return late
      .join(suppliersIn(supplier, nation, "SAUDI ARABIA"), (l, s) => l.l_suppkey.eq(s.s_suppkey))
      .join(orders, (l, o) => l.l_orderkey.eq(o.o_orderkey).and(o.o_orderstatus.eq("F")))
      .join(
        late,
        (own, other) => own.l_orderkey.eq(other.l_orderkey).and(own.l_suppkey.notEqual(other.l_suppkey)),
        "anti",
      )
      .join(
        lineitem,
        (own, other) => own.l_orderkey.eq(other.l_orderkey).and(own.l_suppkey.notEqual(other.l_suppkey)),
        "semi",
      )
      .groupBy("s_name")
      .agg(() => ({ numwait: count() }))
      .orderBy(desc("numwait"), "s_name")
      .limit(100);
  },
);
