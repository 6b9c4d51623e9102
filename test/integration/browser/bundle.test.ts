import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { fromRows } from "flintset";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = "examples/browser";
const outDir = mkdtempSync(join(tmpdir(), "flintset-browser-"));
const RETAIL = resolve("../shared/data/retail/2010-12-01.csv");

const MOST_GZIPPED_BYTES = 40_000;
const UNWANTED =
  /\/(analyzer|optimizer|emit|sql|functions|dataset|codegen|parquet|avro|kernels\/(strings|nested))\/|browser-external/;
const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let chunks, server, browser;

beforeAll(async () => {
  execFileSync(process.execPath, ["dist/codegen/cli.js", "build", root]);
  const { output } = await build({ root, logLevel: "warn", build: { outDir, emptyOutDir: true } });
  chunks = output.filter(({ type }) => type === "chunk");
  server = await preview({ root, logLevel: "warn", build: { outDir }, preview: { host: "127.0.0.1", port: 0 } });
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: OFFLINE });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});

/** Opens the example, and gives it a file. */
async function choose(file) {
  const page = await browser.newPage({ viewport: { width: 800, height: 420 } });
  const [problems, scripts] = [[], []];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => request.resourceType() === "script" && scripts.push(new URL(request.url()).pathname));
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByLabel("Sales").setInputFiles(file);
  const status = await page.getByRole("status").filter({ hasNotText: "Choose a CSV" }).textContent();
  return { page, status, problems, scripts };
}

const upload = (buffer) => ({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(buffer) });
const gzippedBytes = (scripts) =>
  scripts.reduce((sum, path) => sum + gzipSync(readFileSync(join(outDir, path))).length, 0);
const barsOf = async (page) =>
  (await page.getByRole("row").allTextContents()).map((text) => text.trim().replace(/\s+/g, " "));

test("Vite's bundle holds no planner, no other format and nothing from Node", () => {
  const modules = chunks.flatMap((chunk) => chunk.moduleIds).filter((id) => !id.includes("node_modules"));
  expect(modules).toContainEqual(expect.stringContaining("io/csv/scanner.js"));
  expect(modules.filter((id) => UNWANTED.test(id.replace(process.cwd(), "")))).toEqual([]);
});

test("nor does esbuild's", async () => {
  const options = { entryPoints: [`${root}/main.js`], bundle: true, minify: true, format: "esm", platform: "browser" };
  const { metafile, warnings } = await esbuild.build({ ...options, write: false, metafile: true });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const kept = inputs
    .filter(([path, { bytesInOutput }]) => bytesInOutput > 0 && path.startsWith("dist/"))
    .map(([path]) => path);
  expect(kept).toContain("dist/modules/src/io/csv/scanner.js");
  expect([warnings, kept.filter((path) => UNWANTED.test(path))]).toEqual([[], []]);
});

test("the page charts a chosen file without unsafe-eval, and fetches little code", async () => {
  const { page, problems, scripts } = await choose(RETAIL);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  // From DuckDB.
  expect(await barsOf(page)).toEqual([
    "United Kingdom 54,818.08",
    "Norway 1,919.14",
    "France 855.86",
    "EIRE 555.38",
    "Australia 358.25",
    "Germany 261.48",
    "Netherlands 192.60",
  ]);
  expect(problems).toEqual([]);
  expect(gzippedBytes(scripts)).toBeLessThan(MOST_GZIPPED_BYTES);
  // Code in a timer is held to the page's policy, where the driver's own is not.
  const attempt = `new Promise((done) => setTimeout(() => { try { done(eval("'allowed'")) } catch (error) { done(error.name) } }))`;
  expect(await page.evaluate(attempt)).toBe("EvalError");
});

test("a file of several partitions takes little more", async () => {
  const { page, scripts } = await choose(
    upload(`Country,Quantity,UnitPrice\n${"Chile,2,1.5\nPeru,1,0.5\n".repeat(400_000)}`),
  );
  expect(await barsOf(page)).toEqual(["Chile 1,200,000.00", "Peru 200,000.00"]);
  expect(gzippedBytes(scripts)).toBeLessThan(MOST_GZIPPED_BYTES);
});

test("it says where a file is wrong", async () => {
  const { status } = await choose(upload("Country,Quantity,UnitPrice\nChile,2,1.5\nPeru,many,1\n"));
  expect(status).toContain("'many' does not fit the type int at mine.csv, line 3, column 'Quantity'");
});

test("it says what needs Node", async () => {
  const { status } = await choose(upload(gzipSync("Country,Quantity,UnitPrice\n")));
  expect(status).toContain("this needs Node");
});

test("the other formats, HTTP and toArrow work under the same policy", async () => {
  const sales = fromRows(
    [{ Country: "Chile", Quantity: 2, UnitPrice: 1.5 }],
    "Country STRING, Quantity INT, UnitPrice DOUBLE",
  );
  const formats = ["arrow", "avro", "json", "parquet"];
  for (const format of formats) await sales.write[format](join(outDir, `sales.${format}`), { singleFile: true });
  const entryPoints = ["test/integration/browser/formats.js"];
  await esbuild.build({ entryPoints, bundle: true, minify: true, splitting: true, format: "esm", outdir: outDir });
  const { page } = await choose(RETAIL);
  const answers = await page.evaluate(`import("/formats.js").then((module) => module.readEach())`);
  const expected = [...formats, "toArrow"].map((name) => [name, [{ Country: "Chile", revenue: 3 }]]);
  expect(answers).toEqual(Object.fromEntries(expected));
});
