import { avg, count, type Int, lit, query, sum, when } from "flintset";
import { day, exactly, revenueOf, type Tables } from "./tables.js";

/** Totals of all lines shipped by a day, by their status. */
export const q1 = query(({ lineitem }: Tables<"lineitem">) =>
  lineitem
    .where((c) => c.l_shipdate.leq(day("1998-09-02")))
    .groupBy("l_returnflag", "l_linestatus")
    .agg((c) => ({
      sum_qty: sum(c.l_quantity),
      sum_base_price: sum(c.l_extendedprice),
      sum_disc_price: sum(revenueOf(c)),
      sum_charge: sum(revenueOf(c).times(c.l_tax.plus(1))),
      avg_qty: avg(c.l_quantity),
      avg_price: avg(c.l_extendedprice),
      avg_disc: avg(c.l_discount),
      count_order: count(),
    }))
    .orderBy("l_returnflag", "l_linestatus"),
);

/** What a year's small discounts cost. */
export const q6 = query(({ lineitem }: Tables<"lineitem">) =>
  lineitem
    .where((c) => c.l_shipdate.between(day("1994-01-01"), day("1994-12-31")))
    .where((c) => c.l_discount.between(exactly("0.05"), exactly("0.07")).and(c.l_quantity.lt(24)))
    .agg((c) => ({ revenue: sum(c.l_extendedprice.times(c.l_discount)) })),
);

/** The percentage of a month's revenue that came from promoted parts. */
export const q14 = query(({ lineitem, part }: Tables<"lineitem" | "part">) =>
  lineitem
    .where((c) => c.l_shipdate.between(day("1995-09-01"), day("1995-09-30")))
    .join(part, (l, p) => l.l_partkey.eq(p.p_partkey))
    .agg((c) => ({
      promo_revenue: lit(100)
        .times(sum(when(c.p_type.startsWith("PROMO"), revenueOf(c)).otherwise(0)))
        .divide(sum(revenueOf(c))),
    })),
);

/** The yearly revenue from lines of under a fifth of their part's usual quantity. */
export const q17 = query(({ lineitem, part }: Tables<"lineitem" | "part">) => {
  const chosen = part.where((c) => c.p_brand.eq("Brand#23").and(c.p_container.eq("MED BOX")));
  const lines = lineitem.join(chosen, (l, p) => l.l_partkey.eq(p.p_partkey), "semi");
  const usual = lines.groupBy("l_partkey").agg((c) => ({ small: avg(c.l_quantity).times(exactly("0.2")) }));
  return lines
    .join(usual, "l_partkey")
    .where((c) => c.l_quantity.lt(c.small))
    .agg((c) => ({ avg_yearly: sum(c.l_extendedprice).divide(7) }));
});

/** The revenue from three kinds of part, flown and delivered in person. */
export const q19 = query(({ lineitem, part }: Tables<"lineitem" | "part">) =>
  lineitem
    .join(part, (l, p) => l.l_partkey.eq(p.p_partkey))
    .where((c) => c.l_shipmode.isin("AIR", "AIR REG").and(c.l_shipinstruct.eq("DELIVER IN PERSON")))
    .where((c) => {
      const isKind = (brand: string, containers: string[], quantity: Int, size: Int) =>
        c.p_brand
          .eq(brand)
          .and(c.p_container.isin(containers))
          .and(c.l_quantity.between(quantity, quantity + 10))
          .and(c.p_size.between(1, size));
      return isKind("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)
        .or(isKind("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10))
        .or(isKind("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15));
    })
    .agg((c) => ({ revenue: sum(revenueOf(c)) })),
);
