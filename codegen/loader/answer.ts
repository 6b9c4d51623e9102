import type { Marker } from "../transform/transform.js";
import { compileFile } from "../transform/transpile.js";
import type { Workspace } from "../workspace.js";

/** What the loader asks of the compiler: a file's JavaScript, or else the path that one of its imports means. */
export interface Question {
  readonly path: string;
  readonly specifier?: string;
}

export function answer(workspace: Workspace, { path, specifier }: Question, mark?: Marker): string | undefined {
  return specifier === undefined ? compileFile(workspace.open(path), mark) : workspace.resolve(specifier, path);
}
