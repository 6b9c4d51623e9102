import { fileURLToPath } from "node:url";
import { tableFromArrays } from "apache-arrow";
import { schema, t } from "flintset";
import { describe, expect, it } from "vitest";
import { createEngineSession } from "../../../src/dataset/session.js";

const session = createEngineSession({ threads: 2, parallelBytes: 0 });

describe("on several threads, a query", () => {
  it("reads an Arrow table", async () => {
    const count = 600_000;
    const numbers = session.fromArrow(tableFromArrays({ n: Int32Array.from({ length: count }, (_, n) => n) }));
    expect(await numbers.selectExpr("sum(n) AS total").first()).toEqual({ total: (count * (count - 1)) / 2 });
  });

  it("reads a stream whose dictionary changes, and gives a Table", async () => {
    const path = fileURLToPath(new URL("fixtures/dictionaries.arrows", import.meta.url));
    const words = session.read.arrow(path, schema({ word: t.string }));
    const table = await words.selectExpr("upper(word) AS word").toArrow();
    expect(table.getChild("word").toArray().join("")).toBe("AABACD");
    expect(await words.groupBy("word").count().orderBy("word").first()).toEqual({ word: "a", count: 3 });
  });
});
