import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { createSession, range, read } from "flintset";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";

const ROWS = 50_000;
const TOTAL = { n: ROWS, total: (ROWS * (ROWS - 1)) / 2 };
const SCHEMA = "id INT, words STRING";
const csvOf = (words) =>
  Buffer.from(`id,words\n${Array.from({ length: ROWS }, (_, id) => `${id},${words}\n`).join("")}`);
const CSV = csvOf('"a\nb"');

let base, requests, sentBytes, handle;
const server = createServer((request, response) => handle(request, response, requests.push(request)));

function serve(request, response, body, headers = {}) {
  const [, start, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? "")?.map(Number) ?? [];
  if (start >= body.length) return response.writeHead(416).end();
  const part = start === undefined ? body : body.subarray(start, last + 1);
  const span = start !== undefined && { "content-range": `bytes ${start}-${start + part.length - 1}/${body.length}` };
  sentBytes += part.length;
  response.writeHead(span ? 206 : 200, { ...span, "content-length": part.length, ...headers }).end(part);
}

const totals = (dataset) => dataset.selectExpr("count(*) AS n", "sum(id) AS total").first();
const csvTotals = (path = `${base}/a.csv`) => totals(read.csv(path, SCHEMA, { splitBytes: 200_000 }));
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  base = `http://127.0.0.1:${server.address().port}`;
});
beforeEach(() => {
  [requests, sentBytes] = [[], 0];
  handle = (request, response) => serve(request, response, CSV);
});
afterAll(() => void server.close().closeAllConnections());

test("splits are read by range on workers, and little is fetched twice", async () => {
  const large = csvOf("x".repeat(120));
  handle = (request, response) => serve(request, response, large);
  expect(await totals(createSession({ threads: 2 }).read.csv(new URL("/a.csv", base), SCHEMA))).toEqual(TOTAL);
  expect(requests.every(({ headers }) => headers.range !== undefined)).toBe(true);
  expect(requests.length).toBeLessThan(30);
  expect(sentBytes).toBeLessThan(1.6 * large.length);
});

test.each(["json", "arrow", "avro", "parquet"])("%s is read", async (format) => {
  const folder = mkdtempSync(join(tmpdir(), "flintset-http-"));
  await range(ROWS)
    .selectExpr("CAST(id AS INT) AS id", "'a' AS words")
    .write[format](join(folder, "a"), { singleFile: true });
  const body = readFileSync(join(folder, "a"));
  rmSync(folder, { recursive: true });
  handle = (request, response) => serve(request, response, body);
  expect(await totals(read[format](`${base}/a`, SCHEMA))).toEqual(TOTAL);
});

test("a gzip file's schema is inferred", async () => {
  const body = gzipSync('{"id": 1}\n{"id": 2}\n');
  handle = (request, response) => serve(request, response, body);
  expect(await (await read.infer(`${base}/a.json.gz?v=1`)).collect()).toEqual([{ id: 1 }, { id: 2 }]);
});

test("an empty file has no rows", async () => {
  handle = (request, response) => serve(request, response, Buffer.alloc(0));
  expect(await read.json(`${base}/a.json`, SCHEMA).count()).toBe(0);
});

test("a server that ignores Range is asked once an action", async () => {
  handle = (_, response) => response.end(CSV);
  const dataset = read.csv(`${base}/a.csv`, SCHEMA, { splitBytes: 200_000 });
  expect([await totals(dataset), requests.length]).toEqual([TOTAL, 1]);
  handle = (_, response) => response.end("id,words\n7,a\n");
  expect(await totals(dataset)).toEqual({ n: 1, total: 7 });
});

test("a server may stop heeding Range", async () => {
  handle = (request, response, count) => (count === 1 ? serve(request, response, CSV) : response.end(CSV));
  expect(await csvTotals()).toEqual(TOTAL);
});

test("the ranges of a compressed response are not taken for the file's", async () => {
  const body = gzipSync(CSV);
  handle = (request, response) => serve(request, response, body, { "content-encoding": "gzip" });
  expect(await csvTotals()).toEqual(TOTAL);
});

test("a redirect is followed", async () => {
  handle = (request, response) =>
    request.url === "/a.csv" ? response.writeHead(302, { location: "/b" }).end() : serve(request, response, CSV);
  expect(await csvTotals()).toEqual(TOTAL);
});

test.each([
  ["ETag", (isNew) => [CSV, { etag: isNew ? '"2"' : '"1"' }]],
  ["Last-Modified", (isNew) => [CSV, { "last-modified": new Date(isNew ? 2000 : 1000).toUTCString() }]],
  ["greater size", (isNew) => [isNew ? Buffer.concat([CSV, CSV]) : CSV]],
  ["smaller size", (isNew) => [isNew ? CSV.subarray(0, 10) : CSV]],
])("a change is noticed by its %s", async (_, stateOf) => {
  handle = (request, response, count) => serve(request, response, ...stateOf(count > 3));
  expect((await failure(csvTotals())).problem).toBe("the file changed while it was being read");
});

test("refusals, resets and bodies that break off are retried", async () => {
  const faults = {
    1: (response) => response.writeHead(503).end(),
    3: (response) => response.destroy(),
    5: (response) => response.writeHead(200, { "content-length": CSV.length }).write("id", () => response.destroy()),
  };
  handle = (request, response, count) => (faults[count] ? faults[count](response) : serve(request, response, CSV));
  expect(await csvTotals()).toEqual(TOTAL);
});

test("a whole download that breaks off is not a short table", async () => {
  handle = (_, response, count) =>
    count === 1 ? response.write("id,words\n1,a\n", () => response.destroy()) : response.end(CSV);
  expect(await csvTotals()).toEqual(TOTAL);
});

test("credentials and headers are sent", async () => {
  await csvTotals(`${base.replace("//", "//me:p%40ss@")}/a.csv?sig=1`);
  expect(new Set(requests.map(({ url, headers }) => `${url} ${headers.authorization}`))).toEqual(
    new Set([`/a.csv?sig=1 Basic ${btoa("me:p@ss")}`]),
  );
  requests = [];
  await csvTotals({ href: `${base}/a.csv`, headers: { Authorization: "Bearer t" } });
  expect(new Set(requests.map(({ headers }) => headers.authorization))).toEqual(new Set(["Bearer t"]));
});

test.each([
  [404, "PATH_NOT_FOUND", 1],
  [403, "FAILED_READ_FILE", 1],
  [500, "FAILED_READ_FILE", 5],
  [200, "MALFORMED_RECORD_IN_PARSING", 1],
])("status %i gives %s, with no secret in it", async (status, code, tries) => {
  handle = (request, response) => response.writeHead(status).end(status === 200 ? "id,words\nx,y\n" : request.url);
  const error = await failure(
    csvTotals({ href: `${base.replace("//", "//me:hush@")}/a.csv?sig=hush#hush`, headers: { "x-key": "hush" } }),
  );
  expect([error.code, requests.length]).toEqual([code, tries]);
  expect(error.message).toContain(`${base}/a.csv`);
  expect(inspect(error, { depth: 9 })).not.toContain("hush");
});

test("what is not valid is refused without being shown", async () => {
  for (const path of [
    "http://me:hush/x@127.0.0.1/a",
    { href: base, headers: { "x-key": "hush\nhush" } },
    "s3://me:hush@bucket/a",
  ]) {
    const error = await failure(csvTotals(path));
    expect(error.code).toBe("INVALID_PATH");
    expect(inspect(error)).not.toContain("hush");
  }
  expect((await failure(range(1).write.csv(`${base}/out`))).code).toBe("UNSUPPORTED_URL_SCHEME");
});
