// Each hook serves both of Node's interfaces: the one that runs hooks on a thread of their own, and the synchronous one.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type MessagePort, Worker } from "node:worker_threads";
import { AnswerCache } from "./cache.js";
import { askThread, type Question } from "./channel.js";

const TYPESCRIPT = /^file:[^?#]*\.(ts|mts|tsx)([?#]|$)/;

let build: MessagePort | undefined;
let cache: AnswerCache | undefined;
let compiler: Worker | undefined;

/** A build has the program in memory already, and passes a port on which it answers. */
export const initialize: InitializeHook<MessagePort | undefined> = (port) => {
  build = port;
};

/** In TypeScript, an import means the file that the compiler takes it for: `./x.js`, `./x` or an alias may be x.ts. */
export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  const { parentURL = "" } = context;
  const mayBeSource = TYPESCRIPT.test(parentURL) && !specifier.startsWith("node:");
  const source = mayBeSource && ask({ path: fileURLToPath(parentURL), specifier });
  return nextResolve(source ? pathToFileURL(source).href : specifier, context);
};

export const load: LoadHook = (url, context, nextLoad) => {
  if (!TYPESCRIPT.test(url)) return nextLoad(url, context);
  return { format: "module", source: ask({ path: fileURLToPath(url) }), shortCircuit: true };
};

function ask(question: Question): string | undefined {
  if (build) return askThread(build, question).text;
  const known = (cache ??= new AnswerCache(question.path)).get(question);
  if (known !== undefined) return known ?? undefined;
  // Started late, because it takes seconds, and a program that has not changed needs none of it.
  // It must not inherit --import flintset/register, and come to wait on itself.
  compiler ??= new Worker(new URL("./compiler-thread.js", import.meta.url), {
    execArgv: [],
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  compiler.unref();
  const { text, filesRead = [] } = askThread(compiler, question);
  cache.set(question, text, filesRead);
  return text;
}
