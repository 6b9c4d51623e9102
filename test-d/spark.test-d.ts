import { col, t } from "flintset";
import type { DataFrame, Dataset, Int, Query, Session } from "flintset";
import type { CompiledQuery, TableInput } from "flintset/runtime";
import type { SparkSession } from "flintset/spark";
import { expectAssignable, expectError, expectType } from "tsd";
import { left, rowOf } from "./fixtures.js";

declare const spark: SparkSession;
declare const source: Query<{ people: Dataset<{ id: Int; name: string }> }, { n: Int }>;
declare const generated: CompiledQuery<{ people: TableInput<{ id: Int }>; min: Int }, { n: Int }>;

expectAssignable<Session>(spark);

expectType<{ id: Int }>(rowOf(spark.table("db.people", "id INT NOT NULL")));
expectType<DataFrame>(spark.table("view"));
expectType<Promise<DataFrame>>(spark.read.format("orc").load("people"));
expectType<{ id: Int | null }>(rowOf(spark.read.format("jdbc").schema("id INT").option("dbtable", "people").load()));

expectType<{ n: Int }>(rowOf(spark.run(source, { people: left })));
expectType<{ n: Int }>(rowOf(spark.run(generated, { people: left, min: 1 })));
expectError(spark.run(generated, { people: left, min: "1" }));

const soundex = spark.declareFunction("soundex", { params: [t.string], returns: t.string });
expectType<{ code: string }>(rowOf(left.select(soundex(col("name")).alias("code"))));

expectType<Promise<void>>(spark.write(left).partitionBy("name").saveAsTable("people"));
expectError(spark.write(left).partitionBy("age"));
