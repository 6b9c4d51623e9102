import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { FlintsetError } from "../../src/runtime/errors.js";
import { findTargets } from "../build/discover.js";
import { generate, type Generated } from "../build/generate.js";
import { buildOnChange } from "../build/watch.js";
import { pathFrom } from "../location.js";
import { Workspace } from "../workspace.js";
import { report } from "./report.js";

export interface BuildOptions {
  readonly out?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly spark?: boolean;
}

export async function build(paths: readonly string[], options: BuildOptions): Promise<void> {
  if (!options.watch) return buildOnce(new Workspace(), paths, options);
  await buildOnChange(paths, async () => {
    const workspace = new Workspace();
    await buildOnce(workspace, paths, options).catch(report);
    // Said once the watchers are in place.
    setImmediate(() => console.error("Watching for changes."));
    return workspace.files().filter((path) => !path.includes("/node_modules/"));
  });
}

async function buildOnce(
  workspace: Workspace,
  paths: readonly string[],
  { out, check, spark }: BuildOptions,
): Promise<void> {
  const generated = await generate(workspace, findTargets(paths, out), spark);
  const outputs = generated.flatMap((each) => [...each.files, ...(check ? [] : copiesForTsc(workspace, each))]);
  const stale = outputs.filter(([path, text]) => textAt(path) !== text);
  if (check && stale.length > 0) throw new AggregateError(stale.map(([path]) => staleError(path)));
  for (const [path, text] of stale) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, text);
    renameSync(`${path}.${process.pid}`, path);
    console.error(`Wrote ${pathFrom(process.cwd(), path)}`);
  }
  if (stale.length === 0) console.error("The generated files are up to date.");
}

/** tsc leaves declared JavaScript where it is, so the code that it writes to an `outDir` would not find these files. */
function copiesForTsc(workspace: Workspace, { target, files }: Generated): [path: string, text: string][] {
  return [...files].flatMap(([path, text]): [string, string][] => {
    const copy = workspace.compiledPathOf(path, target.source);
    return copy === undefined ? [] : [[copy, text]];
  });
}

/** A checkout on Windows may have changed the line endings, and that is no reason to build again. */
function textAt(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : undefined;
}

function staleError(path: string): FlintsetError {
  const problem = `${pathFrom(process.cwd(), path)} is ${existsSync(path) ? "stale" : "missing"}`;
  return new FlintsetError("STALE_GENERATED_FILE", problem, { advice: "Run flintset build without --check." });
}
