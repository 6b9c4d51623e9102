import type { WindowSyntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";

/** A window as a Column sees it. */
export class WindowNode {
  constructor(readonly syntax: WindowSyntax = { partitionBy: [], orderBy: [] }) {}
}

/** With no window, all rows are in every row's frame. */
export function windowSyntaxOf(window: unknown = new WindowNode()): WindowSyntax {
  if (window instanceof WindowNode) return window.syntax;
  throw new FlintsetError("NOT_WINDOWSPEC", "over() is given something that is not a window", {
    advice: 'Make one with Window, as in Window.partitionBy("a").orderBy("b").',
  });
}
