import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { pythonCommand } from "../../../scripts/python.js";
import { DATA_FOLDER } from "../../harness/data.js";

// LONG is BIGINT to both engines. Flintset holds it as a number, as it does the example's `Long`.
const [KEY, INT, TEXT, DATE, MONEY] = ["LONG", "INT", "STRING", "DATE", "DECIMAL(15,2)"];

// prettier-ignore
const COLUMNS = {
  region: { r_regionkey: KEY, r_name: TEXT, r_comment: TEXT },
  nation: { n_nationkey: KEY, n_name: TEXT, n_regionkey: KEY, n_comment: TEXT },
  supplier: {
    s_suppkey: KEY, s_name: TEXT, s_address: TEXT, s_nationkey: KEY, s_phone: TEXT, s_acctbal: MONEY, s_comment: TEXT,
  },
  customer: {
    c_custkey: KEY, c_name: TEXT, c_address: TEXT, c_nationkey: KEY, c_phone: TEXT, c_acctbal: MONEY,
    c_mktsegment: TEXT, c_comment: TEXT,
  },
  part: {
    p_partkey: KEY, p_name: TEXT, p_mfgr: TEXT, p_brand: TEXT, p_type: TEXT, p_size: INT, p_container: TEXT,
    p_retailprice: MONEY, p_comment: TEXT,
  },
  partsupp: { ps_partkey: KEY, ps_suppkey: KEY, ps_availqty: INT, ps_supplycost: MONEY, ps_comment: TEXT },
  orders: {
    o_orderkey: KEY, o_custkey: KEY, o_orderstatus: TEXT, o_totalprice: MONEY, o_orderdate: DATE,
    o_orderpriority: TEXT, o_clerk: TEXT, o_shippriority: INT, o_comment: TEXT,
  },
  lineitem: {
    l_orderkey: KEY, l_partkey: KEY, l_suppkey: KEY, l_linenumber: INT, l_quantity: MONEY, l_extendedprice: MONEY,
    l_discount: MONEY, l_tax: MONEY, l_returnflag: TEXT, l_linestatus: TEXT, l_shipdate: DATE, l_commitdate: DATE,
    l_receiptdate: DATE, l_shipinstruct: TEXT, l_shipmode: TEXT, l_comment: TEXT,
  },
};

/** The text of q1 to q22, which both engines run. */
export const QUERIES = Object.fromEntries(
  Array.from({ length: 22 }, (_, index) => `q${index + 1}`).map((name) => [
    name,
    readFileSync(new URL(`../../../examples/tpch/sql/${name}.sql`, import.meta.url), "utf8"),
  ]),
);

export const SCALE = process.env.TPCH_SCALE && Number(process.env.TPCH_SCALE);

/** Each table's name, file and column types. The files are made unless they are there already. */
export function makeTables(scale, format, money = MONEY) {
  const folder = `${DATA_FOLDER}tpch-${scale}-${format}`;
  if (!existsSync(folder)) {
    const args = [format, "--scale-factor", String(scale), "--output-dir", `${folder}.part`, "--overwrite", "--quiet"];
    execFileSync(pythonCommand("tpchgen-cli"), args, { stdio: "inherit" });
    renameSync(`${folder}.part`, folder);
  }
  return Object.entries(COLUMNS).map(([name, types]) => ({
    name,
    path: `${folder}/${name}.${format}`,
    columns: Object.fromEntries(Object.entries(types).map(([column, type]) => [column, type === MONEY ? money : type])),
  }));
}
