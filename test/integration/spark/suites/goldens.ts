import { relative } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { findGoldenFiles, GOLDEN_ROOT, readGoldenFile } from "../../../../scripts/golden/files.js";
import { failureOf, outcomeOf } from "../../../../scripts/golden/flintset.js";
import { differenceBetween } from "../../../../scripts/golden/outcome.js";
import { session } from "../server.js";

/** One query in so many is run, unless SPARK_GOLDENS is `all`. */
const STRIDE = process.env.SPARK_GOLDENS === "all" ? 1 : 4;
/** What Flintset enforces on the cluster too. Where else it departs from Spark, Spark's own answer will do. */
const KEPT = ["LONG_PRECISION_LOSS", "NOT_NULL_ASSERT_VIOLATION"];

describe("golden queries", () => {
  const counts = { "refused when planned": 0, "as here": 0, "as Spark, and not as here": 0, wrong: 0 };
  afterAll(() => console.log("Golden queries through Spark:", counts));

  async function check(spark, { sql, ordered, expected, recorded }) {
    let dataset, outcome;
    try {
      dataset = spark.sql(sql);
    } catch (error) {
      outcome = failureOf(error);
    }
    outcome ??= await outcomeOf(() => dataset.result());
    const difference = differenceBetween(expected, outcome, { ordered });
    if (!difference) return void counts[dataset ? "as here" : "refused when planned"]++;
    const isSparks = !KEPT.includes(expected.error) && !differenceBetween(recorded, outcome, { ordered });
    counts[isSparks ? "as Spark, and not as here" : "wrong"]++;
    return isSparks ? undefined : difference;
  }

  for (const path of findGoldenFiles()) {
    const name = relative(GOLDEN_ROOT, path);
    test(name, async () => {
      const spark = await session();
      // As when they were recorded. The order of a collected list, and even an overflow's code, depend on partitions.
      for (const key of ["leafNodeDefaultParallelism", "shuffle.partitions"])
        await spark.execute(`SET spark.sql.${key} = 1`);
      const faults = [];
      for (const [at, statement] of readGoldenFile(path).entries()) {
        if (statement.isSetup && !statement.expected.error) spark.sql(statement.sql);
        else if (at % STRIDE === 0) {
          const fault = await check(spark, statement);
          if (fault) faults.push(`${name}:${statement.line}\n${statement.sql.slice(0, 400)}\n${fault}`);
        }
      }
      if (faults.length > 0) expect.fail(faults.join("\n\n"));
    });
  }
});
