import { join } from "node:path";
import { expect, test } from "vitest";
import { docsProject, runSnippets } from "../../docs/snippets.js";
import { folder, ownServer } from "../server.js";

const project = docsProject();

test("the docs' snippets run", async () => {
  const [server, files] = [await ownServer(), join(folder, "docs")];
  const addresses = {
    "sc://host:15002": server,
    "s3a://bucket": files,
    "hdfs://": files,
    "com.example.MaskCard": "org.apache.hadoop.hive.ql.udf.generic.GenericUDFMask",
  };
  const setUp = `
    import { connect } from "flintset/spark";
    const spark = await connect("${server}");
    const url = "jdbc:derby:memory:docs;create=true";
    Object.assign(globalThis, { spark, url });
    for (const name of ["sales", "flights", "payments"])
      globalThis[name] = spark.fromRows(await globalThis[name].collect(), globalThis[name].schema);
    await flights.write.parquet("${files}/flights");
    await spark.write(sales).format("orc").save("${files}/sales");
    await spark.write(sales.select("Quantity")).format("jdbc").options({ url, dbtable: "sales" }).save();
    await spark.execute("CREATE DATABASE shop");
    await spark.write(sales).saveAsTable("shop.sales");`;
  expect(await runSnippets(project, "spark", { addresses, setUp })).toMatch(/Peru.*7/);
});
