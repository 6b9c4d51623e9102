import { ts } from "ts-morph";
import type { Reflected } from "../../src/functions/user/reflected.js";
import type { Typed } from "../../src/runtime/data-type.js";
import { errorAt } from "../location.js";
import { reflectType } from "../reflect/reflect.js";
import { isWrapper, unwrap } from "../syntax.js";
import type { Callee } from "./calls.js";
import { propertiesRead } from "./properties-read.js";

/** A call that takes a user's function. */
export interface FunctionUse {
  readonly program: ts.Program;
  readonly call: ts.CallExpression;
  readonly callee: Callee;
  readonly fn: ts.Expression;
  /** The options or schema that follows the function. What it states is not reflected. */
  readonly options: ts.Expression | undefined;
}

export function reflectUdf(use: FunctionUse): Reflected {
  const signature = (): ts.Signature => signatureOf(use, use.program.getTypeChecker().getTypeAtLocation(use.fn));
  return {
    name: nameOf(use),
    params: states(use, "params") ? undefined : paramsOf(use, signature().parameters),
    returns: states(use, "returns") ? undefined : resultOf(use, signature().getReturnType()),
  };
}

export function reflectAggregate(use: FunctionUse): Reflected {
  const checker = use.program.getTypeChecker();
  const member = (name: string): ts.Signature => {
    const property = expectedType(use).getProperty(name);
    return signatureOf(use, property && checker.getTypeOfSymbol(property));
  };
  const written = checker.getTypeAtLocation(use.fn).getProperty("reduce");
  const params = (): readonly ts.Symbol[] => signatureOf(use, written && checker.getTypeOfSymbol(written)).parameters;
  return {
    name: nameOf(use),
    params: states(use, "params") ? undefined : paramsOf(use, params().slice(1)),
    state: states(use, "state") ? undefined : resultOf(use, member("zero").getReturnType(), "state"),
    returns: states(use, "returns") ? undefined : resultOf(use, member("finish").getReturnType()),
  };
}

export function reflectRowFunction(use: FunctionUse): Reflected {
  const checker = use.program.getTypeChecker();
  const reads = use.callee === "mapPartitions" ? undefined : propertiesRead(checker, use.fn);
  if (use.callee === "filterRows" || use.options) return { name: nameOf(use), reads };
  const result = signatureOf(use, expectedType(use)).getReturnType();
  const row = use.callee === "map" ? result : checker.getTypeArguments(result as ts.TypeReference)[0];
  return { name: nameOf(use), reads, returns: resultOf(use, row) };
}

/** The type of the call's first parameter, with the type arguments that the compiler inferred. */
function expectedType({ program, call }: FunctionUse): ts.Type {
  const checker = program.getTypeChecker();
  return checker.getTypeOfSymbol(checker.getResolvedSignature(call)!.parameters[0]);
}

function states({ program, options }: FunctionUse, option: string): boolean {
  return options !== undefined && program.getTypeChecker().getTypeAtLocation(options).getProperty(option) !== undefined;
}

function nameOf({ call, callee, fn }: FunctionUse): string | undefined {
  const first = call.arguments[0];
  if (callee === "register" && ts.isStringLiteralLike(first)) return first.text;
  const owner = ts.findAncestor(call.parent, (node) => !isWrapper(node));
  if (callee.startsWith("ud") && owner && ts.isVariableDeclaration(owner) && ts.isIdentifier(owner.name)) {
    return owner.name.text;
  }
  const written = unwrap(fn);
  if (ts.isIdentifier(written)) return written.text;
  return ts.isPropertyAccessExpression(written) || ts.isFunctionExpression(written) ? written.name?.text : undefined;
}

function labelOf(use: FunctionUse): string {
  return nameOf(use) ?? `the function given to ${use.callee}`;
}

function signatureOf(use: FunctionUse, type: ts.Type | undefined): ts.Signature {
  const signatures = type?.getCallSignatures() ?? [];
  if (signatures.length === 1) return signatures[0];
  const problem = `${labelOf(use)} has ${signatures.length === 0 ? "no known signature" : "several signatures"}`;
  throw errorAt(use.fn, "TYPES_NOT_REFLECTED", problem, "Wrap it in an arrow function whose parameters have types.");
}

function paramsOf(use: FunctionUse, parameters: readonly ts.Symbol[]): Typed[] {
  const { program, fn } = use;
  return parameters.map((parameter) => {
    const subject = `parameter '${parameter.name}' of ${labelOf(use)}`;
    if ((parameter.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken) {
      throw errorAt(fn, "TYPES_NOT_REFLECTED", `${subject} is a rest parameter`, "Take an array instead.");
    }
    const type = program.getTypeChecker().getTypeOfSymbol(parameter);
    // A parameter that admits only undefined would not expect the null that it was given.
    const nullable = (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & ts.TypeFlags.Null);
    return { type: reflectType(type, { program, node: fn, subject }).type, nullable };
  });
}

function resultOf(use: FunctionUse, type: ts.Type, role = "result"): Typed {
  return reflectType(type, {
    program: use.program,
    node: use.fn,
    subject: `the ${role} of ${labelOf(use)}`,
    widens: true,
  });
}
