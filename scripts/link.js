// Makes what Node runs from tsc's output in dist/modules. Node takes half a millisecond to load a module, so those that
// an entry point always needs are joined into one file. Each leaves a stub that re-exports its part, so any path still
// leads to the one copy of its classes and state. Browser bundlers get dist/modules, which they can split more finely.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
const MODULES = join(DIST, "modules");
const STAMP = join(DIST, ".linked");

/** Each bundle holds these modules and all that they import, less what an earlier bundle holds. */
const BUNDLES = {
  runtime: ["src/runtime.js", "src/io/files/local.js"],
  // The part of the planner's imports that a generated query may load too, and must get without the planner.
  formats: ["src/io/infer/infer.js", "src/io/arrow/table.js", "src/runtime/rows/terminal-text.js"],
  planner: ["src/index.js"],
};
/** Compiled code reads `rt.name` in its loops. That is fast on a real namespace, and slow on a bundle's object of getters. */
const LEFT_OUT = join(MODULES, "src/runtime/execution/compile.js");
/** A dependency of the runtime, which would take as long to load as all the rest. */
const INLINED = "@noble/hashes";
const STATIC_IMPORT = /^(?:import|export) (?:[^;]*? from )?"(\.[^"]*)";/gm;

const nameOf = (file) => relative(MODULES, file).replaceAll("\\", "/");

function bundleOfEachFile() {
  const bundles = new Map();
  for (const [bundle, roots] of Object.entries(BUNDLES)) {
    const files = new Set(roots.map((root) => join(MODULES, root)));
    for (const file of files) {
      if (bundles.has(file) || file === LEFT_OUT) continue;
      bundles.set(file, bundle);
      for (const [, path] of readFileSync(file, "utf8").matchAll(STATIC_IMPORT))
        files.add(resolve(dirname(file), path));
    }
  }
  return bundles;
}

function linker(bundles) {
  return {
    name: "link",
    // Bundles are in src/, and import what is left out of them from there.
    resolveId(specifier, importer) {
      if (!bundles.has(importer) || specifier.startsWith(INLINED)) return null;
      if (!specifier.startsWith(".")) return false;
      const file = resolve(dirname(importer), specifier);
      return bundles.has(file) ? file : { id: `./${nameOf(file).slice("src/".length)}`, external: true };
    },
    // A module's own URL becomes that of its stub, from which workers import it.
    transform(code, file) {
      const own = `import.meta.url?.replace(/[^/]*$/, "${nameOf(file).slice("src/".length)}")`;
      return bundles.has(file) ? code.replaceAll("import.meta.url", own) : null;
    },
  };
}

async function link(bundles) {
  const { rolldown } = await import("rolldown");
  const build = await rolldown({
    input: Object.fromEntries([...bundles.keys()].map((file) => [nameOf(file).replace(/\.js$/, ""), file])),
    plugins: [linker(bundles)],
    platform: "neutral",
    preserveEntrySignatures: "strict",
    makeAbsoluteExternalsRelative: false,
    checks: { ineffectiveDynamicImport: false, pluginTimings: false },
  });
  const licence = readFileSync(new URL(`../node_modules/${INLINED}/LICENSE`, import.meta.url), "utf8");
  const { output } = await build.generate({
    chunkFileNames: "src/[name].bundle.js",
    minifyInternalExports: false,
    comments: { jsdoc: false },
    postFooter: ({ name, isEntry }) => (name === "runtime" && !isEntry ? `/*! ${INLINED}\n\n${licence}*/` : ""),
    codeSplitting: {
      groups: Object.keys(BUNDLES).map((name) => ({ name, test: (file) => (bundles.get(file) ?? "runtime") === name })),
    },
  });
  return output.map(({ fileName, code }) => [fileName, code]);
}

function writeIfChanged(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const files = readdirSync(MODULES, { recursive: true })
  .filter((name) => name.endsWith(".js"))
  .map((name) => join(MODULES, name));
const linkedAt = statSync(STAMP, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if ([...files, fileURLToPath(import.meta.url)].some((file) => statSync(file).mtimeMs >= linkedAt)) {
  const bundles = bundleOfEachFile();
  const copies = files.filter((file) => !bundles.has(file)).map((file) => [nameOf(file), readFileSync(file, "utf8")]);
  for (const [name, text] of [...copies, ...(await link(bundles))]) writeIfChanged(join(DIST, name), text);
  writeFileSync(STAMP, "");
}
