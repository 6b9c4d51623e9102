import { ts } from "ts-morph";
import { errorAt } from "../location.js";

const ADVICE = new Map([
  [ts.SyntaxKind.AmpersandAmpersandToken, "Write a.and(b)."],
  [ts.SyntaxKind.BarBarToken, "Write a.or(b), or coalesce(a, b)."],
]);

/** Refuses `a && b` and `a || b` on a column. The compiler accepts them, and they silently drop one side. */
export function refuseColumnOperator(program: ts.Program, { left, operatorToken }: ts.BinaryExpression): void {
  const advice = ADVICE.get(operatorToken.kind);
  if (advice === undefined) return;
  const type = program.getTypeChecker().getTypeAtLocation(left);
  // An element of an array or a record may be absent, whatever its type says.
  if (type.isUnion() || !type.getProperty("~node") || ts.isElementAccessExpression(left)) return;
  const problem = `${operatorToken.getText()} takes a column for true, and so ignores one of its sides`;
  throw errorAt(operatorToken, "COLUMN_USED_AS_VALUE", problem, advice);
}
