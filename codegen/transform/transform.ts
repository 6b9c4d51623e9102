import { ts } from "ts-morph";
import { quoteData } from "../../src/code/quote.js";
import { errorAt } from "../location.js";
import { reflectFields } from "../reflect/reflect.js";
import { type Edit, edited, walk } from "../syntax.js";
import type { Source } from "../workspace.js";
import { type Callee, Callees } from "./calls.js";
import { refuseColumnOperator } from "./column-operators.js";
import { queryInputs } from "./query-inputs.js";
import { reflectAggregate, reflectRowFunction, reflectUdf } from "./user-functions.js";

/** Given the expression for a user's function, the text to put before and after it. */
export type Marker = (expression: ts.Expression, name: string) => readonly [before: string, after: string];

/** How many parameters each has that users can see. What is reflected comes next. */
const ARITY: Record<Callee, number> = {
  schemaOf: 0,
  query: 2,
  udf: 2,
  udaf: 2,
  register: 3,
  map: 2,
  flatMap: 2,
  mapPartitions: 2,
  filterRows: 1,
};

/** The file's TypeScript with its types passed to the Flintset calls that need them. No line moves. */
export function transform(source: Source, mark?: Marker): string {
  return edited(source.file, insertionsFor(source, mark));
}

function insertionsFor({ file, program }: Source, mark?: Marker): Edit[] {
  const callees = new Callees(program);
  const edits: Edit[] = [];
  const insert = (at: number, text: string): number => edits.push({ start: at, end: at, text });

  function fill(call: ts.CallExpression, callee: Callee): void {
    const args = call.arguments;
    if (args.some(ts.isSpreadElement)) {
      const problem = `the arguments of ${callee}() are spread, so their types cannot be read`;
      throw errorAt(call, "TYPES_NOT_REFLECTED", problem, "Write each argument out.");
    }
    if (args.length > ARITY[callee]) return;
    let hidden: object | undefined;
    if (callee === "schemaOf") hidden = schemaFields(program, call);
    else if (callee === "query") hidden = args.length > 0 ? queryInputs(program, args[0]) : undefined;
    else hidden = fillUserFunction(call, callee);
    if (hidden === undefined) return;
    const added = [...Array<string>(ARITY[callee] - args.length).fill("undefined"), quoteData(hidden)].join(", ");
    insert(call.end - 1, args.length === 0 || args.hasTrailingComma ? added : `, ${added}`);
  }

  function fillUserFunction(call: ts.CallExpression, callee: Callee): object | undefined {
    const [fn, options] = call.arguments.slice(callee === "register" ? 1 : 0);
    const isUdfAlready = fn && program.getTypeChecker().getTypeAtLocation(fn).getProperty("~user");
    if (!fn || isUdfAlready) return undefined;
    const reflect = { udf: reflectUdf, register: reflectUdf, udaf: reflectAggregate }[callee as string];
    const reflected = (reflect ?? reflectRowFunction)({ program, call, callee, fn, options });
    if (mark) {
      const [before, after] = mark(fn, reflected.name ?? callee);
      insert(fn.getStart(), before);
      insert(fn.end, after);
    }
    return reflected;
  }

  if (callees.exist) {
    walk(file, (node) => {
      if (ts.isBinaryExpression(node)) refuseColumnOperator(program, node);
      const callee = ts.isCallExpression(node) && callees.of(node);
      if (callee) fill(node as ts.CallExpression, callee);
    });
  }
  return edits;
}

function schemaFields(program: ts.Program, call: ts.CallExpression): object {
  const checker = program.getTypeChecker();
  const [row] = checker.getTypeArguments(checker.getTypeAtLocation(call).getNonNullableType() as ts.TypeReference);
  const subject = call.typeArguments?.[0].getText().match(/^[\w.]+$/)?.[0] ?? "the row";
  return reflectFields(row, { program, node: call, subject });
}
