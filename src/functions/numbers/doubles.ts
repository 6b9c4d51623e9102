import type { ScalarDefinition } from "../definition.js";

type Shared<Signature> = Pick<ScalarDefinition, "neverFails" | "columnName" | "emit"> & {
  readonly signatures: readonly [Signature];
};

/** Names a column as Spark does for most mathematics: `SQRT(x)`. */
export function upperCaseName(args: readonly string[], name: string): string {
  return `${name.toUpperCase()}(${args.join(", ")})`;
}

/** All but the names and examples of a function of one double. */
export function ofDouble(formula: (x: string) => string): Shared<"(double) => double"> {
  return {
    signatures: ["(double) => double"],
    neverFails: true,
    columnName: upperCaseName,
    emit: (_, [x]) => formula(x.code),
  };
}

export function ofTwoDoubles(formula: (x: string, y: string) => string): Shared<"(double, double) => double"> {
  return {
    signatures: ["(double, double) => double"],
    neverFails: true,
    columnName: upperCaseName,
    emit: (_, [x, y]) => formula(x.code, y.code),
  };
}
