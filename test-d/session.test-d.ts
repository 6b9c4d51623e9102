import { desc, fromRows, fromTuples, parallelize, query, range, read, schema, sql, sum, t } from "flintset";
import type { DataFrame, Dataset, Decimal, Int, Long, Param, RowOf, TableInput } from "flintset";
import { json } from "flintset/runtime";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";
import { rowOf } from "./fixtures.js";

const person = schema({ name: t.string, age: t.int.nullable(), pay: t.decimal(8, 2), tags: t.array(t.enum("a", "b")) });
type Person = { name: string; age: Int | null; pay: Decimal<8, 2>; tags: ("a" | "b")[] };

declare const described: RowOf<typeof person>;
expectType<Person>(described);
expectType<Person>(rowOf(read.csv("people.csv", person)));
expectType<Person>(rowOf(fromRows([{ name: "Ada", pay: "1.50", tags: ["a"] }], person)));
expectType<{ a: Int; b: string | null }>(rowOf(read.json("rows.json", "a INT NOT NULL, b STRING")));
expectType<Promise<DataFrame>>(read.infer("people.csv"));
expectType<{ id: Long }>(rowOf(range(1, 10)));
expectType<{ value: string }>(rowOf(parallelize(["a", "b"], 2)));
expectType<{ word: string; n: number }>(rowOf(fromTuples([["a", 1]]).toDF("word", "n")));

interface Flight {
  destination: string;
  count: Long;
}

const top = query((input: { flights: Dataset<Flight>; min: Param<Long> }) =>
  input.flights
    .where((c) => c.count.geq(input.min))
    .groupBy("destination")
    .agg((c) => ({ total: sum(c.count) }))
    .orderBy(desc("total")),
);
expectType<{ destination: string; total: Long }[]>(await top({ flights: json("flights.json"), min: 1 }).collect());

const capped = query((input: { flights: Dataset<Flight>; cap: Param<Long | null> }) =>
  sql("SELECT destination, count - :cap AS count FROM flights", { flights: input.flights }, { cap: input.cap }),
);
const result = capped({ flights: [{ destination: "Peru", count: 2 }], cap: null }, { threads: 1 });
expectType<{ destination: string; count: Long | null }>(rowOf(result));

type TopInputs = Parameters<typeof top>[0];
expectAssignable<TopInputs>({ flights: fromRows([], "destination STRING NOT NULL, count LONG NOT NULL"), min: 1 });
expectNotAssignable<TopInputs>({ flights: result, min: 1 });
expectNotAssignable<TopInputs>({ flights: range(1), min: 1 });
expectNotAssignable<TopInputs>({ flights: [{ destination: "Peru" }], min: 1 });
expectNotAssignable<TopInputs>({ flights: [], min: "1" });

// Null and a missing value are alike on the way in.
declare const optional: { note?: string; place?: { zip?: Int } }[];
declare const nullable: { note: string | null; place: { zip: Int | null } | null }[];
expectAssignable<TableInput<(typeof nullable)[number]>>(optional);
expectAssignable<TableInput<(typeof optional)[number]>>(nullable);
expectNotAssignable<TableInput<{ note: string }>>(optional);
expectNotAssignable<TableInput<{ note: number | null }>>(optional);
