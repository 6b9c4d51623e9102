import module from "node:module";
import type { MessagePort } from "node:worker_threads";
import { initialize, load, resolve } from "./hooks.js";

/** From this version on, Node warns of `register`. */
const FIRST_WITH_SYNCHRONOUS_HOOKS = 26;

/** Lets this thread import TypeScript, compiled by a thread of its own or by whoever answers on the port. */
export function installLoader(compiler?: MessagePort): void {
  process.setSourceMapsEnabled(true);
  if (parseInt(process.versions.node) < FIRST_WITH_SYNCHRONOUS_HOOKS) {
    return module.register("./hooks.js", import.meta.url, { data: compiler, transferList: compiler ? [compiler] : [] });
  }
  initialize(compiler);
  (module as typeof module & { registerHooks(hooks: object): void }).registerHooks({ resolve, load });
}
