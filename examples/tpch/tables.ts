import { type Column, type Dataset, type Decimal, type Int, lit, type LocalDate, type Long } from "flintset";

export type Money = Decimal<15, 2>;

export interface Region {
  r_regionkey: Long;
  r_name: string;
  r_comment: string;
}

export interface Nation {
  n_nationkey: Long;
  n_name: string;
  n_regionkey: Long;
  n_comment: string;
}

export interface Supplier {
  s_suppkey: Long;
  s_name: string;
  s_address: string;
  s_nationkey: Long;
  s_phone: string;
  s_acctbal: Money;
  s_comment: string;
}

export interface Customer {
  c_custkey: Long;
  c_name: string;
  c_address: string;
  c_nationkey: Long;
  c_phone: string;
  c_acctbal: Money;
  c_mktsegment: string;
  c_comment: string;
}

export interface Part {
  p_partkey: Long;
  p_name: string;
  p_mfgr: string;
  p_brand: string;
  p_type: string;
  p_size: Int;
  p_container: string;
  p_retailprice: Money;
  p_comment: string;
}

export interface PartSupp {
  ps_partkey: Long;
  ps_suppkey: Long;
  ps_availqty: Int;
  ps_supplycost: Money;
  ps_comment: string;
}

export interface Order {
  o_orderkey: Long;
  o_custkey: Long;
  o_orderstatus: string;
  o_totalprice: Money;
  o_orderdate: LocalDate;
  o_orderpriority: string;
  o_clerk: string;
  o_shippriority: Int;
  o_comment: string;
}

export interface LineItem {
  l_orderkey: Long;
  l_partkey: Long;
  l_suppkey: Long;
  l_linenumber: Int;
  l_quantity: Decimal<15, 2>;
  l_extendedprice: Money;
  l_discount: Decimal<15, 2>;
  l_tax: Decimal<15, 2>;
  l_returnflag: string;
  l_linestatus: string;
  l_shipdate: LocalDate;
  l_commitdate: LocalDate;
  l_receiptdate: LocalDate;
  l_shipinstruct: string;
  l_shipmode: string;
  l_comment: string;
}

interface Database {
  region: Dataset<Region>;
  nation: Dataset<Nation>;
  supplier: Dataset<Supplier>;
  customer: Dataset<Customer>;
  part: Dataset<Part>;
  partsupp: Dataset<PartSupp>;
  orders: Dataset<Order>;
  lineitem: Dataset<LineItem>;
}

/** The input of a query that reads these tables. */
export type Tables<Names extends keyof Database> = Pick<Database, Names>;

/** What a line brings in, after its discount. */
export function revenueOf(line: { l_extendedprice: Column<Money>; l_discount: Column<Decimal<15, 2>> }) {
  return line.l_extendedprice.times(lit(1).minus(line.l_discount));
}

/** An exact fraction, where a JavaScript number would make the arithmetic round it. */
export function exactly(digits: string) {
  return lit(digits).cast("decimal(5,4)");
}

export function day(iso: string) {
  return lit(iso).cast("date");
}

export function nationsOf(nation: Dataset<Nation>, region: Dataset<Region>, name: string) {
  return nation.join(
    region.where((r) => r.r_name.eq(name)),
    (n, r) => n.n_regionkey.eq(r.r_regionkey),
    "semi",
  );
}

export function suppliersIn(supplier: Dataset<Supplier>, nation: Dataset<Nation>, name: string) {
  return supplier.join(
    nation.where((n) => n.n_name.eq(name)),
    (s, n) => s.s_nationkey.eq(n.n_nationkey),
    "semi",
  );
}
