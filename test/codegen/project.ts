import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Files for a project that compiles in half the time, by leaving out Arrow's declarations and with them Node's. */
export const QUICK = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      module: "nodenext",
      lib: ["es2023"],
      paths: { "@/*": ["./*"], "apache-arrow": ["./arrow.d.ts"] },
    },
  }),
  "arrow.d.ts": "export interface Table { numRows: number }",
};

/** A user's project in a temporary folder, with this package installed. It is removed after the file's tests. */
export function userProject(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "flintset-project-")));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  const write = (more) => {
    for (const [name, text] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), text);
    }
  };
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 100_000 });

  mkdirSync(path("node_modules"));
  symlinkSync(root, path("node_modules/flintset"), "junction");
  symlinkSync(join(root, "node_modules/zod"), path("node_modules/zod"), "junction");
  write({ "package.json": '{ "type": "module" }', ...files });
  return {
    folder,
    path,
    write,
    node,
    read: (name) => readFileSync(path(name), "utf8"),
    flintset: (...args) => node(join(root, "dist/codegen/cli.js"), ...args),
    /** For a command that calls a server in the test's own process. It rejects if the command fails. */
    flintsetInBackground: (...args) =>
      promisify(execFile)(process.execPath, ["--no-warnings", join(root, "dist/codegen/cli.js"), ...args], {
        cwd: folder,
      }),
  };
}
