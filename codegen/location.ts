import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { ts } from "ts-morph";
import { FlintsetError } from "../src/runtime/errors.js";

/** A path from one folder, with forward slashes on every system. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

export function locationIn(file: ts.SourceFile, position: number): string {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return `${pathFrom(process.cwd(), file.fileName)}:${line + 1}:${character + 1}`;
}

export function locationOf(node: ts.Node): string {
  return locationIn(node.getSourceFile(), node.getStart());
}

/** A mistake in the user's source. */
export function errorAt(node: ts.Node, code: string, problem: string, advice: string): FlintsetError {
  return new FlintsetError(code, problem, { location: locationOf(node), advice });
}

/** The path of the closest file of this name, in the folder or above it. */
export function nearest(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearest(name, dirname(folder));
}
