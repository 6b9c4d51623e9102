import type { Marker } from "../transform/transform.js";
import { compileFile } from "../transform/transpile.js";
import type { Workspace } from "../workspace.js";
import type { Question } from "./channel.js";

export function answer(workspace: Workspace, { path, specifier }: Question, mark?: Marker): string | undefined {
  return specifier === undefined ? compileFile(workspace.open(path), mark) : workspace.resolve(specifier, path);
}
