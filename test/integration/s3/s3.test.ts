import { inspect } from "node:util";
import { createSession, range, read } from "flintset";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { docsProject, runSnippets } from "../docs/snippets.js";
import { BUCKET, startS3, TOKEN } from "./server.js";

let s3;
beforeAll(async () => void (s3 = await startS3()));
afterEach(async () => {
  [s3.intercept, s3.requests] = [undefined, []];
  expect(await s3.uploads()).toEqual([]);
});
afterAll(() => s3?.stop());

const at = (key) => `s3://${BUCKET}/${key}`;
const ids = async (key) => (await read.csv(at(key), "id INT").collect()).map(({ id }) => id);
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const isCompletion = ({ method, url }) => method === "POST" && url.includes("uploadId=");
const isChange = (request) => isCompletion(request) || /[?&]delete|x-id=PutObject/.test(request.url);
const isRangeRead = ({ headers }) => headers.range !== undefined;
const refuse = (response, status, code) =>
  response
    .writeHead(status)
    .end(`<Error><Code>${code}</Code><Message>${TOKEN}</Message><Token-0>${TOKEN}</Token-0></Error>`);

const LARGE_ROWS = 120_000;
const large = (last = "id") => range(LARGE_ROWS).selectExpr(`${last} AS id`, "repeat('x', 100) AS words");

describe("reading", () => {
  beforeAll(async () => {
    for (let id = 0; id < 25; id++)
      await s3.put(`logs/day=${id % 2}/${String(id).padStart(2, "0")} é+.csv`, `id\n${id}\n`);
    for (const key of ["logs/", "logs/_SUCCESS", "logs/_temporary/a.csv", "logs/day=0_$folder$", "logs-old/a.csv"])
      await s3.put(key, key.endsWith("csv") ? "id\n-1\n" : "");
    await s3.put("odd/[1].csv", "id\n7\n");
  });

  test("a folder is listed in pages, without its markers or its neighbours", async () => {
    const all = [...Array(25).keys()];
    expect(await ids("logs")).toEqual([...all.filter((id) => id % 2 === 0), ...all.filter((id) => id % 2 === 1)]);
    expect(s3.requests.filter((request) => request.includes("continuation-token="))).toHaveLength(2);
  });

  test("a filter on a folder's value skips its objects", async () => {
    expect(await read.csv(at("logs/"), "id INT, day INT").where("day = 1").count()).toBe(12);
    expect(s3.requests.filter((request) => request.includes("day%3D0/"))).toEqual([]);
  });

  test.each([
    ["logs/*/0[0-3]*.csv", [0, 2, 1, 3]],
    ["logs/**/2{1,4}*", [24, 21]],
    ["logs-*", [-1]],
    ["odd/[1].csv", [7]],
  ])("the glob %s", async (glob, expected) => expect(await ids(glob)).toEqual(expected));

  test.each([at("log"), at("logs/*.json"), "s3://absent/a"])("%s is not found", async (path) => {
    expect((await failure(read.csv(path, "id INT").count())).code).toBe("PATH_NOT_FOUND");
  });

  test("an object that is replaced meanwhile is an error", async () => {
    await s3.put("moving.csv", "id\n1\n");
    s3.intercept = async (request) => void (isRangeRead(request) && (await s3.put("moving.csv", "id\n2\n")));
    expect((await failure(ids("moving.csv"))).problem).toBe("the file changed while it was being read");
  });

  test("throttling and a body that breaks off are retried", async () => {
    const faults = [
      (response) => refuse(response, 503, "SlowDown"),
      (response) =>
        response
          .writeHead(206, { "content-length": 5, "content-range": "bytes 0-4/5" })
          .write("i", () => response.destroy()),
    ];
    s3.intercept = (request, response) => isRangeRead(request) && faults.length > 0 && (faults.shift()(response), true);
    expect([await ids("odd/[1].csv"), faults]).toEqual([[7], []]);
  });

  test("a refusal does not show the token", async () => {
    s3.intercept = (_, response) => refuse(response, 403, "AccessDenied");
    const error = await failure(ids("logs"));
    expect(error.message).toContain("AccessDenied");
    expect(inspect(error, { depth: 9 })).not.toContain(TOKEN);
  });
});

describe("writing", () => {
  test.each(["csv", "json", "arrow", "avro", "parquet"])("partitioned %s comes back", async (format) => {
    const rows = range(6).selectExpr(
      "CAST(id AS INT) AS id",
      "element_at(array('../a b', 'é', NULL), CAST(id % 3 + 1 AS INT)) AS key",
    );
    await rows.write.partitionBy("key")[format](at(`formats/${format}`));
    expect(
      await read[format](at(`formats/${format}`), "id INT, key STRING")
        .orderBy("id")
        .collect(),
    ).toEqual(await rows.collect());
    expect((await s3.keys(`formats/${format}/`)).map((key) => key.split("/")[0])).toEqual([
      "_SUCCESS",
      "key=..%2Fa b",
      "key=__HIVE_DEFAULT_PARTITION__",
      "key=é",
    ]);
  });

  test("a large file goes up in parts, and comes down in ranges on workers", async () => {
    await large().write.csv(at("large.csv"), { singleFile: true });
    expect((await s3.send("HeadObject", { Key: "large.csv" })).ETag).toMatch(/-3"$/);
    const back = createSession({ threads: 2 }).read.csv(at("large.csv"), "id INT, words STRING");
    expect(await back.selectExpr("sum(id) AS total", "sum(length(words)) AS letters").first()).toEqual({
      total: (LARGE_ROWS * (LARGE_ROWS - 1)) / 2,
      letters: 100 * LARGE_ROWS,
    });
  });

  test("the modes, and overwriting the input", async () => {
    await range(2).write.csv(at("modes"));
    expect((await failure(range(1).write.csv(at("modes")))).code).toBe("PATH_ALREADY_EXISTS");
    await range(5, 6).write.mode("ignore").csv(at("modes"));
    await range(7, 8).write.mode("append").csv(at("modes"));
    expect(await ids("modes")).toEqual([0, 1, 7]);
    await read.csv(at("modes"), "id INT").selectExpr("id + 1 AS id").write.mode("overwrite").csv(at("modes"));
    expect(await ids("modes")).toEqual([1, 2, 8]);
  });

  test("what is not a table is not overwritten", async () => {
    await s3.put("home/notes.docx", "mine");
    for (const key of ["home", "home/notes.docx", ""]) {
      expect((await failure(range(1).write.mode("overwrite").csv(at(key)))).code).toBe("UNSUPPORTED_OVERWRITE.PATH");
    }
    expect(await s3.keys("home/")).toEqual(["notes.docx"]);
  });

  test("a query that fails after some parts leaves the old table, and no upload", async () => {
    await range(2).write.csv(at("kept"));
    const before = await s3.keys("kept/");
    s3.requests = [];
    expect(
      (
        await failure(
          large(`id DIV (${LARGE_ROWS - 1} - id)`)
            .write.mode("overwrite")
            .csv(at("kept")),
        )
      ).code,
    ).toBe("DIVIDE_BY_ZERO");
    expect(s3.requests.some((request) => request.includes("partNumber=1"))).toBe(true);
    expect(await s3.keys("kept/")).toEqual(before);
  });

  test("a commit that fails half way takes its files back", async () => {
    await range(2).write.csv(at("half"));
    const before = await s3.keys("half/");
    let [completions, wasMarked] = [0, true];
    s3.intercept = async (request, response) => {
      if (!isCompletion(request) || ++completions !== 2) return false;
      wasMarked = (await s3.keys("half/")).includes("_SUCCESS");
      return refuse(response, 403, "AccessDenied");
    };
    expect((await failure(range(3).write.csv(at("half"), { mode: "overwrite", maxRecordsPerFile: 1 }))).code).toBe(
      "TASK_WRITE_FAILED",
    );
    expect([wasMarked, await s3.keys("half/")]).toEqual([false, before]);
  });

  test.each([
    ["error", [], [0, 1]],
    ["overwrite", [8, 9], [0, 1]],
  ])("a commit in mode %s that is cut off at any request leaves the old rows or the new", async (mode, old, whole) => {
    const write = (rows, key, how) =>
      rows.selectExpr("id", "id % 2 AS p").write.mode(how).partitionBy("p").csv(at(key));
    const found = (key) =>
      ids(key).then(
        (rows) => rows.sort(),
        (error) => (expect(error.code).toBe("PATH_NOT_FOUND"), []),
      );
    const seen = new Set();
    for (let allowed = 0, isDone = false; !isDone; allowed++) {
      const key = `cut/${mode}/${allowed}`;
      if (old.length > 0) await write(range(8, 10), key, "error");
      // From some change on, nothing more reaches the store, as after a kill.
      let left = allowed;
      s3.intercept = (request, response) => isChange(request) && left-- <= 0 && refuse(response, 403, "AccessDenied");
      isDone = await write(range(2), key, mode).then(
        () => true,
        () => false,
      );
      s3.intercept = undefined;
      const rows = await found(key);
      expect([old, whole]).toContainEqual(rows);
      expect([await found(`${key}/p=1`), await found(`${key}/p=[1]/*.csv`)]).toEqual(
        Array(2).fill(rows.filter((id) => id % 2)),
      );
      seen.add(rows.join());
      await write(range(4, 5), key, rows.length > 0 ? "append" : "error");
      expect(await found(key)).toEqual([...rows, 4].sort());
      await write(range(6, 7), key, "overwrite");
      expect(await s3.keys(`${key}/`)).toEqual(["_SUCCESS", expect.stringMatching(/^p=0/)]);
    }
    expect(seen.size).toBe(2);
  });

  test("a file that appears meanwhile is not replaced", async () => {
    s3.intercept = async (request) => void (isCompletion(request) && (await s3.put("race.csv", "id\n9\n")));
    expect((await failure(range(1).write.csv(at("race.csv"), { singleFile: true }))).code).toBe("PATH_ALREADY_EXISTS");
    expect(await ids("race.csv")).toEqual([9]);
  });
});

const docs = docsProject();

test("the docs' snippets run", async () => {
  const pages = { "/web/sales.csv": "Country\nPeru\n", "/web/export": '{ "Country": "Peru" }' };
  s3.intercept = ({ url }, response) => url in pages && response.end(pages[url]);
  const addresses = {
    "s3://bucket/sales/year=2024/": at("docs/in/year=2024/"),
    "s3://bucket/sales": at("docs/out"),
    "https://example.com": `${process.env.AWS_ENDPOINT_URL}/web`,
  };
  const setUp = `await sales.write.parquet("${at("docs/in")}", { partitionBy: "year" });`;
  await runSnippets(docs, "s3", { addresses, setUp });
  expect(await s3.keys("docs/out/")).toContainEqual(expect.stringMatching(/^year=2024\/.*parquet$/));
});
