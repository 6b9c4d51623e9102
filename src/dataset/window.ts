import type { WindowFactory } from "../../types/window.js";
import { ColumnNode, toSyntax } from "../column/column.js";
import { WindowNode } from "../column/window.js";
import type { BoundSyntax, Syntax } from "../plan/syntax.js";
import { FlintsetError } from "../runtime/errors.js";
import { parseName } from "../sql/parse.js";

function keySyntax(key: unknown): Syntax {
  if (typeof key === "string") return parseName(key);
  if (key instanceof ColumnNode) return key.syntax;
  throw new FlintsetError("NOT_COLUMN_OR_STR", "a window's key is neither a name nor a Column", {
    advice: "Pass each key as an argument of its own. To use a callback's columns, make the window inside it.",
  });
}

function boundSyntax(bound: unknown): BoundSyntax {
  if (bound === Infinity || bound === -Infinity) return { isPreceding: bound < 0 };
  return bound === 0 || bound === 0n ? "current" : { distance: toSyntax(bound), isPreceding: false };
}

/** What every window is at run time. types/ gives it its checked signatures and its documentation. */
class WindowBuilder extends WindowNode {
  partitionBy(...keys: unknown[]): WindowBuilder {
    return new WindowBuilder({ ...this.syntax, partitionBy: keys.map(keySyntax) });
  }
  orderBy(...keys: unknown[]): WindowBuilder {
    return new WindowBuilder({ ...this.syntax, orderBy: keys.map(keySyntax) });
  }
  rowsBetween(start: unknown, end: unknown): WindowBuilder {
    return this.between("rows", start, end);
  }
  rangeBetween(start: unknown, end: unknown): WindowBuilder {
    return this.between("range", start, end);
  }

  private between(unit: "rows" | "range", start: unknown, end: unknown): WindowBuilder {
    return new WindowBuilder({ ...this.syntax, frame: { unit, start: boundSyntax(start), end: boundSyntax(end) } });
  }
}

/**
 * Starts a window, for `over`.
 *
 *     sales.withColumn("place", rank().over(Window.partitionBy("Country").orderBy(desc("Quantity"))))
 */
export const Window: WindowFactory = Object.assign(new WindowBuilder(), {
  unboundedPreceding: -Infinity,
  unboundedFollowing: Infinity,
  currentRow: 0,
}) as never;
