import { createSession } from "flintset";
import { expect, test } from "vitest";

const sums = (threads) =>
  createSession({ threads }).range(0, 2e6, 1, 8).where("id % 4 = 0").groupBy({ k: "id % 3" }).agg("sum(id)");

test.each([1, 2])("progress rises to each stage's total, on %i threads", async (threads) => {
  const reports = [];
  await sums(threads).collect({ onProgress: (progress) => reports.push(progress) });
  const first = reports.filter(({ stage }) => stage === 1);
  expect([first[0], first.at(-1)]).toEqual([
    { stage: 1, done: 0, total: 8 },
    { stage: 1, done: 8, total: 8 },
  ]);
  expect(reports).toEqual(reports.toSorted((a, b) => a.stage - b.stage || a.done - b.done));
  expect(reports.at(-1).stage).toBe(2);
});

test("what the progress callback throws fails the query", async () => {
  const onProgress = ({ done }) => {
    if (done > 0) throw new Error("enough");
  };
  await expect(createSession().range(0, 1e10, 1, 10_000).count({ onProgress })).rejects.toThrow("enough");
});

test("explainAnalyze counts each pipeline's rows", async () => {
  const text = await sums(2).explainAnalyze();
  expect(text).toMatch(/partial aggregate: 2,000,000 rows in, 6 out, [\d.]+ ms/);
  expect(text).toMatch(/final aggregate.*: 6 rows in, 3 out/);
});

test("a diagram links the steps, and keeps names from being markup", () => {
  const diagram = createSession().fromRows([], '`"]<b>` int').limit(1).explain({ format: "mermaid" });
  expect(diagram.split("\n").slice(0, 4)).toEqual([
    "flowchart TD",
    '  s0["[0] scan rows [#34;]#60;b#62;]"]',
    '  s1["[1] pipeline [0] -#62; stop after 1"]',
    "  s0 --> s1",
  ]);
});

test("toLocalIterator computes no partition ahead", async () => {
  const reports = [];
  const rows = createSession({ threads: 2 })
    .range(0, 4e6, 1, 8)
    .toLocalIterator({ onProgress: ({ done }) => reports.push(done) });
  await rows.next();
  await rows.return();
  expect(reports).toEqual([0]);
});
