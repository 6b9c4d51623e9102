import { type DataFrame, type Dataset, defineSource, type Int, query, read } from "flintset";
import { avro } from "flintset/runtime";
import { expectError, expectType } from "tsd";
import { rowOf } from "./fixtures.js";

declare const sales: Dataset<{ country: string; quantity: Int }>;
declare const frame: DataFrame;

expectType<Promise<void>>(sales.write.mode("append").partitionBy("country").parquet("out", { compression: "zstd" }));
expectType<Promise<void>>(sales.write.csv("out", { partitionBy: ["country"], excel: true }));
expectType<Promise<void>>(frame.write.partitionBy("anything").json("out"));
expectError(sales.write.partitionBy("county"));
expectError(sales.write.json("out", { partitionBy: "county" }));
expectError(sales.write.mode("replace"));
expectError(sales.write.csv("out", { compression: "snappy" }));

const countries = query((input: { sales: typeof sales }) => input.sales.select("country"));
expectError(countries({ sales: avro("sales") }).write.partitionBy("quantity"));

const pages = defineSource({
  partitions: () => [1, 2],
  *read(page) {
    expectType<number>(page);
    yield { country: "Peru", quantity: page };
  },
});
expectType<Promise<void>>(countries({ sales: pages }).write.arrow("out", { singleFile: true }));
expectType<{ quantity: Int | null }>(rowOf(read.source(pages, "quantity INT")));
