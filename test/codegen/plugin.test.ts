import { expect, test } from "vitest";
import plugin from "../../codegen/plugin.js";
import { QUICK, userProject } from "./project.js";

const project = userProject({
  ...QUICK,
  "row.ts": "export interface Row { name: string; age: number }",
  "app.ts": `import { fromRows, schemaOf } from "flintset";
    import type { Row } from "./row.js";
    const rows = fromRows([{ name: "Ada", age: 36 }], schemaOf<Row>());
    console.log(JSON.stringify(await rows.map((row) => ({ text: row.name + row.age })).collect()));`,
});
const input = project.path("app.ts");
const external = ["flintset"];

const bundlers = {
  async esbuild() {
    const { build } = await import("esbuild");
    const options = { entryPoints: [input], bundle: true, minify: true, format: "esm", write: false, external };
    return (await build({ ...options, plugins: [plugin.esbuild()] })).outputFiles[0].text;
  },
  async rollup() {
    const { rollup } = await import("rollup");
    const bundle = await rollup({ input, external, plugins: [plugin.rollup()] });
    expect(bundle.watchFiles).toContain(project.path("row.ts"));
    return (await bundle.generate({})).output[0].code;
  },
  async vite() {
    const { build } = await import("vite");
    const options = { ssr: input, write: false, rollupOptions: { external } };
    const result = await build({ root: project.folder, logLevel: "silent", build: options, plugins: [plugin.vite()] });
    return result.output[0].code;
  },
};

test.each(Object.keys(bundlers))("a bundle from %s has its types", async (name) => {
  project.write({ [`${name}.js`]: await bundlers[name]() });
  expect(project.node(`${name}.js`)).toMatchObject({ stdout: '[{"text":"Ada36"}]\n', stderr: "" });
});

test.each(["mjs", "cjs"])("a server's .%s bundle can hold the package itself", async (extension) => {
  const { build } = await import("esbuild");
  const contents = `import { range } from "flintset";
    range(5e6).selectExpr("max(id) AS n").first().then(({ n }) => console.log(n));`;
  const [outfile, format] = [project.path(`server.${extension}`), extension === "mjs" ? "esm" : "cjs"];
  await build({
    stdin: { contents, resolveDir: project.folder },
    bundle: true,
    platform: "node",
    format,
    outfile,
    logLevel: "error",
  });
  expect(project.node(outfile)).toMatchObject({ stdout: "4999999\n", stderr: "" });
});
