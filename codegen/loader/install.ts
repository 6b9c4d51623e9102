import { register } from "node:module";
import type { MessagePort } from "node:worker_threads";

/** Lets this thread import TypeScript, compiled here or by whoever answers on the port. */
export function installLoader(compiler?: MessagePort): void {
  process.setSourceMapsEnabled(true);
  register("./hooks.js", import.meta.url, { data: compiler, transferList: compiler ? [compiler] : [] });
}
