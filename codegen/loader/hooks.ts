// Node runs these on a thread of their own.
import { once } from "node:events";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { Workspace } from "../workspace.js";
import { type Outcome, valueOf } from "./outcome.js";

/** Asks for a file's JavaScript. The answer is an `Outcome<string>`. */
export interface CompileRequest {
  readonly path: string;
  readonly reply: MessagePort;
}

const TYPESCRIPT = /^file:[^?#]*\.(ts|mts|tsx)([?#]|$)/;

let compiler: MessagePort | undefined;
let workspace: Workspace | undefined;

/** A build has the program in memory already, and passes a port to ask it through. */
export const initialize: InitializeHook<MessagePort | undefined> = (port) => {
  compiler = port;
};

/** As in the compiler, `./x.js` and `./x` mean x.ts where that exists. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  if (TYPESCRIPT.test(context.parentURL ?? "") && /^(\.\.?(\/|$)|\/|file:)/.test(specifier)) {
    for (const candidate of sourcesOf(specifier)) {
      try {
        return await nextResolve(candidate, context);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
      }
    }
  }
  return nextResolve(specifier, context);
};

function sourcesOf(specifier: string): string[] {
  if (specifier.endsWith(".mjs")) return [specifier.replace(/js$/, "ts")];
  if (/\.jsx?$/.test(specifier)) return [".ts", ".tsx"].map((ending) => specifier.replace(/\.jsx?$/, ending));
  return [".ts", ".tsx", "/index.ts"].map((ending) => specifier + ending);
}

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!TYPESCRIPT.test(url)) return nextLoad(url, context);
  return { format: "module", source: await compile(fileURLToPath(url)), shortCircuit: true };
};

async function compile(path: string): Promise<string> {
  if (compiler) {
    const { port1, port2 } = new MessageChannel();
    compiler.postMessage({ path, reply: port2 } satisfies CompileRequest, [port2]);
    const [outcome] = await once(port1, "message");
    port1.close();
    return valueOf(outcome as Outcome<string>);
  }
  // Loaded late, because worker threads inherit these hooks and most never meet TypeScript.
  const [{ Workspace }, { compileFile }] = await Promise.all([
    import("../workspace.js"),
    import("../transform/transpile.js"),
  ]);
  return compileFile((workspace ??= new Workspace()).open(path));
}
