// Node runs these on a thread of their own.
import { once } from "node:events";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { Workspace } from "../workspace.js";
import type { Question } from "./answer.js";
import { AnswerCache } from "./cache.js";
import { type Outcome, valueOf } from "./outcome.js";

const TYPESCRIPT = /^file:[^?#]*\.(ts|mts|tsx)([?#]|$)/;

let compiler: MessagePort | undefined;
let cache: AnswerCache | undefined;
let workspace: Workspace | undefined;

/** A build has the program in memory already. It passes a port that takes `{ question, reply }`. */
export const initialize: InitializeHook<MessagePort | undefined> = (port) => {
  compiler = port;
};

/** In TypeScript, an import means the file that the compiler takes it for: `./x.js`, `./x` or an alias may be x.ts. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const { parentURL = "" } = context;
  const mayBeSource = TYPESCRIPT.test(parentURL) && !specifier.startsWith("node:");
  const source = mayBeSource && (await ask({ path: fileURLToPath(parentURL), specifier }));
  return nextResolve(source ? pathToFileURL(source).href : specifier, context);
};

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!TYPESCRIPT.test(url)) return nextLoad(url, context);
  return { format: "module", source: await ask({ path: fileURLToPath(url) }), shortCircuit: true };
};

async function ask(question: Question): Promise<string | undefined> {
  if (compiler) {
    const { port1, port2 } = new MessageChannel();
    compiler.postMessage({ question, reply: port2 }, [port2]);
    const [outcome] = await once(port1, "message");
    port1.close();
    return valueOf(outcome as Outcome<string | undefined>);
  }
  const known = (cache ??= new AnswerCache(question.path)).get(question);
  if (known !== undefined) return known ?? undefined;
  // Loaded late, because it takes seconds, and a program that has not changed needs none of it.
  const [{ Workspace }, { answer }] = await Promise.all([import("../workspace.js"), import("./answer.js")]);
  const found = answer((workspace ??= new Workspace()), question);
  cache.set(question, found, workspace.files());
  return found;
}
