import { describe, expect, test } from "vitest";
import { QUICK, userProject } from "../../../../test/codegen/project.js";
import { anyServer } from "../server.js";

const MODULE = `
import { query, sum, udf, type Dataset, type Int, type LocalDate, type Param } from "flintset";
export interface Sale { region: string; n: Int; day: LocalDate }

export const totals = query((input: { sales: Dataset<Sale>; since: Param<LocalDate> }) =>
  input.sales.where((c) => c.day.geq(input.since)).groupBy("region").agg((c) => ({ total: sum(c.n) })).orderBy("region"),
);
const shout = udf((text: string): string => text.toUpperCase());
export const loud = query((input: { sales: Dataset<Sale> }) => input.sales.select((c) => ({ region: shout(c.region) })).limit(1));
`;

const main = (module, url) => `
import { connect } from "flintset/spark";
import { loud, totals } from "${module}";
const spark = await connect("${url}");
await spark.execute("CREATE TEMPORARY VIEW sales AS FROM VALUES ('n', 1, DATE '2020-01-01'), ('n', 2, DATE '2021-01-01'), ('s', 4, DATE '2022-01-01') t(region, n, day) SELECT *");
const sales = await spark.read.table("sales");
const attempt = async (make) => { try { return await make().collect(); } catch (error) { return error.code; } };
console.log(JSON.stringify({
  isRemote: !spark.run(totals, { sales, since: "2020-06-01" }).explain().includes("== Here"),
  table: await attempt(() => spark.run(totals, { sales, since: "2020-06-01" })),
  rows: await attempt(() => spark.run(totals, { sales: [{ region: "e", n: 8, day: "2021-01-01" }], since: "2020-06-01" })),
  misfit: await attempt(() => spark.run(totals, { sales, since: 5 })),
  udf: await attempt(() => spark.run(loud, { sales })),
}));
await spark.close();
`;

describe("a query module", () => {
  const project = userProject({ ...QUICK, "sales.query.ts": MODULE });
  const expected = {
    isRemote: true,
    table: [
      { region: "n", total: 2 },
      { region: "s", total: 4 },
    ],
    rows: [{ region: "e", total: 8 }],
    misfit: "INVALID_EXTERNAL_TYPE",
  };
  const outputOf = ({ stdout, stderr }) => (expect(stderr).toBe(""), JSON.parse(stdout));

  test("runs from its source", async () => {
    project.write({ "main.ts": main("./sales.query.ts", await anyServer()) });
    expect(outputOf(project.flintset("run", "main.ts"))).toEqual({ ...expected, udf: [{ region: "N" }] });
  });

  test("runs as generated, once it is built for Spark", async () => {
    project.write({ "main.js": main("./sales.query.gen.js", await anyServer()) });
    project.flintset("build");
    expect(project.node("main.js").stderr).toContain("flintset build --spark");
    project.flintset("build", "--spark");
    expect(project.read("sales.query.gen.js").match(/(?<=^import .*from ").*(?=")/gm)).toEqual(["flintset/runtime"]);
    expect(project.flintset("build", "--spark", "--check").status).toBe(0);
    expect(outputOf(project.node("main.js"))).toEqual({ ...expected, udf: "QUERY_HAS_NO_PLAN" });
  });
});
