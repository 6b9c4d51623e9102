import type { Emitter } from "../../code/emitter.js";
import { partsOf, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Call, Expression } from "../../plan/expression.js";
import { FlintsetError } from "../../runtime/errors.js";
import { constantOf } from "./constants.js";

/** What `compile` makes of a constant pattern. One that is bad is left to fail on the first row that reaches it. */
export function tryCompile<Result>(pattern: unknown, compile: (pattern: string) => Result): Result | undefined {
  try {
    return typeof pattern === "string" ? compile(pattern) : undefined;
  } catch (error) {
    if (error instanceof FlintsetError) return undefined;
    throw error;
  }
}

/** Code for a pattern that is compiled as the rows bring it. `compile` is code that reads a variable `pattern`. */
export function compileEach(emitter: Emitter, pattern: Value, compile: string): string {
  const cache = emitter.constant(`new ${rt("PatternCache")}((pattern) => ${compile})`, "patterns");
  return `${cache}.get(${partsOf(pattern).join(", ")})`;
}

/** The members of a definition whose second argument is a pattern that `compile` checks. */
export function checkedPattern(compile: (pattern: string, args: readonly Expression[]) => object): {
  check(args: readonly Expression[]): void;
  neverFails(call: Call): boolean;
} {
  return {
    check(args) {
      const pattern = constantOf(args[1]);
      if (typeof pattern === "string") compile(pattern, args);
    },
    neverFails: ({ args }) => tryCompile(constantOf(args[1]), (pattern) => compile(pattern, args)) !== undefined,
  };
}

/** Code that calls a method of a runtime object. */
export function callMethod(target: string, method: string, ...args: (Value | string)[]): string {
  return `${target}.${method}(${args.flatMap((arg) => (typeof arg === "string" ? [arg] : partsOf(arg))).join(", ")})`;
}

/** Code for whether a part occurs in a text. A constant part is prepared once. */
export function emitContains(emitter: Emitter, text: Value, part: Value): string {
  if (part.datum === undefined) return `${emitter.call("indexOfBytes", text, part)} >= 0`;
  return `${callMethod(emitter.constant(`new ${rt("Needle")}(${part.code})`, "needle"), "indexIn", text)} >= 0`;
}
