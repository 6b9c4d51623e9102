import { printExpression } from "../../expressions/print.js";
import type { Expression, FrameBound, WindowCall } from "../../plan/expression.js";
import type { BoundSyntax, Syntax, WindowSyntax } from "../../plan/syntax.js";
import { sameType } from "../../runtime/data-type.js";

/** A window as Spark writes it in the name of a column, with every default spelled out. */
export function windowName(
  written: WindowSyntax,
  { orderBy, frame }: WindowCall,
  meanings: ReadonlyMap<Syntax, Expression>,
  print: (syntax: Syntax) => string,
): string {
  const bound = (meaning: FrameBound, syntax: BoundSyntax | undefined, side: string): string => {
    if (typeof meaning === "string") return meaning === "current" ? "CURRENT ROW" : `UNBOUNDED ${side}`;
    if (typeof syntax !== "object") return `${printExpression(meaning)} FOLLOWING`;
    const distance = print(syntax.distance!);
    if (!syntax.isPreceding) return `${distance} FOLLOWING`;
    return sameType(meanings.get(syntax.distance!)!.type, meaning.type)
      ? `${distance} PRECEDING`
      : `(- ${distance}) FOLLOWING`;
  };
  const keys = orderBy.map(
    ({ descending, nullsFirst }, at) =>
      `${print(written.orderBy[at])} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
  );
  return [
    ...(written.partitionBy.length > 0 ? [`PARTITION BY ${written.partitionBy.map(print).join(", ")}`] : []),
    ...(keys.length > 0 ? [`ORDER BY ${keys.join(", ")}`] : []),
    `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start, written.frame?.start, "PRECEDING")} AND ${bound(frame.end, written.frame?.end, "FOLLOWING")}`,
  ].join(" ");
}
