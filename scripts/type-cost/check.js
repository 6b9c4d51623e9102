// Fails unless each case compiles within its budget of type instantiations, under each TypeScript that we support.
// Arguments, if any, choose the versions: `node scripts/type-cost/check.js 7`.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CASES, PRELUDE } from "./cases.js";

const require = createRequire(import.meta.url);
const ROOT = fileURLToPath(new URL("../..", import.meta.url));

// Inside the package, so that "flintset" resolves to it.
const FOLDER = join(ROOT, ".cache/type-cost");
const FILE = join(FOLDER, "case.mts");
const OPTIONS = {
  strict: true,
  target: "es2023",
  lib: ["es2023"],
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
};

/** A compiler with an API can reuse the files that it has parsed. */
function throughApi(ts) {
  const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, FOLDER);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  const parsed = new Map();
  host.getSourceFile = (name, ...rest) => {
    if (name.endsWith("case.mts") || !parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  return () => {
    const program = ts.createProgram([FILE], options, host);
    const errors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
    return { errors, count: program.getInstantiationCount() };
  };
}

function throughCommand(tsc) {
  return () => {
    const args = [tsc, "-p", FOLDER, "--extendedDiagnostics", "--singleThreaded", "--pretty", "false"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    const errors = status === 0 ? "" : stderr + stdout.split(/^Files:/m)[0];
    return { errors, count: Number(/^Instantiations:\s+(\d+)/m.exec(stdout)?.[1]) };
  };
}

const COMPILERS = {
  5.9: () => throughApi(require("@tsd/typescript")),
  6: () => throughApi(require("typescript")),
  7: () => throughCommand(join(ROOT, "node_modules/typescript7/bin/tsc")),
};

mkdirSync(FOLDER, { recursive: true });
writeFileSync(join(FOLDER, "tsconfig.json"), JSON.stringify({ compilerOptions: OPTIONS, files: ["case.mts"] }));

for (const version of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(COMPILERS).sort()) {
  const compile = COMPILERS[version]();
  const measure = (code) => {
    writeFileSync(FILE, PRELUDE + code);
    return compile();
  };
  const baseline = measure("").count;
  console.log(`TypeScript ${version}`);
  for (const { name, budget, code } of CASES) {
    const { errors, count } = measure(code);
    const passes = errors === "" && count - baseline <= budget;
    console.log(
      `  ${passes ? "ok  " : "FAIL"} ${String(count - baseline).padStart(8)} of ${String(budget).padStart(6)}  ${name}`,
    );
    if (errors) console.log(errors.slice(0, 600));
    if (!passes) process.exitCode = 1;
  }
}
