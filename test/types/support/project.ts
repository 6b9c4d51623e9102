import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const OPTIONS = { strict: true, target: "es2023", module: "nodenext", types: [], skipLibCheck: true };

/** Installs a copy, so that a declaration can name only what the package exports. */
function install(folder) {
  const modules = join(folder, "node_modules");
  mkdirSync(join(modules, "flintset"), { recursive: true });
  cpSync(join(ROOT, "package.json"), join(modules, "flintset/package.json"));
  cpSync(join(ROOT, "dist"), join(modules, "flintset/dist"), {
    recursive: true,
    filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory(),
  });
  symlinkSync(join(ROOT, "node_modules/apache-arrow"), join(modules, "apache-arrow"), "junction");
}

/** Compiles one module of a project that depends on Flintset, and gives its errors and its declarations. */
export function compile(source, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), "flintset-types-"));
  try {
    install(folder);
    const compilerOptions = { ...OPTIONS, declaration: true, emitDeclarationOnly: true, ...options };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.mts"] }));
    writeFileSync(join(folder, "main.mts"), source);
    const tsc = [join(ROOT, "node_modules/typescript7/bin/tsc"), "-p", ".", "--pretty", "false", "--noErrorTruncation"];
    const { stdout, stderr } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
    if (stderr) throw new Error(stderr);
    const errors = stdout
      .split(/\n(?! )/)
      .filter(Boolean)
      .map((message) => {
        const [, line, column] = /^main\.mts\((\d+),(\d+)\)/.exec(message) ?? [];
        return { line: Number(line), column: Number(column), message };
      });
    const output = join(folder, "main.d.mts");
    return { errors, declarations: statSync(output, { throwIfNoEntry: false }) ? readFileSync(output, "utf8") : "" };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
