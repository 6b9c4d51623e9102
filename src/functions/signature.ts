/**
 * A function's signatures are text, which this file reads at run time and types/ reads in the compiler.
 *
 *     (string, int, int?) => string                 `?` marks an optional parameter
 *     (T, ...T) => T                                `...` repeats, zero times or more
 *     (array<T>, (T, int?) => U) => array<U>        a lambda, whose body binds U
 *     (decimal, decimal) => @decimalAdd             `@` names a rule that computes the type
 *
 * The first signature that the arguments match as they are wins; failing that, the first that they can be cast to.
 *
 * - A concrete name (`boolean byte short int long bigint float double string binary date timestamp timestamp_ntz
 *   year_month_interval day_time_interval`) takes that type, or one that Spark casts to it implicitly.
 * - `T U K V` take any type, `O` an orderable one, `N` a number and `I` an integer. All arguments under one letter are
 *   cast to their common type.
 * - `any` and `struct` take such a value as it is. `decimal` takes a decimal as it is, or an integer as a decimal
 *   provided that another argument is a decimal.
 * - `const` before a parameter demands a value that is known when the plan is built. `nullable` before a lambda's
 *   parameter says that it can be null whatever its letter was bound to.
 *
 * In a result, `array<T>` and `map<K, V>` hold nulls when an element or value that was bound to the letter could be null.
 * `T?` there always can, and `T!` never does.
 */
export type Pattern =
  | { readonly kind: "name"; readonly name: string; readonly nulls?: "always" | "never" }
  | { readonly kind: "array"; readonly element: Pattern }
  | { readonly kind: "map"; readonly key: Pattern; readonly value: Pattern }
  | { readonly kind: "lambda"; readonly params: readonly Param[]; readonly result: Pattern }
  | { readonly kind: "rule"; readonly name: string };

export interface Param {
  readonly pattern: Pattern;
  readonly optional: boolean;
  readonly repeated: boolean;
  readonly constant: boolean;
}

export interface Signature {
  readonly params: readonly Param[];
  readonly result: Pattern;
}

export function parseSignature(text: string): Signature {
  const tokens = text.match(/\.\.\.|=>|\w+|\S/g) ?? [];
  let at = 0;

  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expect = (token: string): void => {
    if (!accept(token)) throw new Error(`expected '${token}' in the signature ${text}`);
  };

  function parseFunction(): Signature {
    const params: Param[] = [];
    expect("(");
    while (!accept(")")) {
      if (params.length > 0) expect(",");
      const repeated = accept("...");
      const constant = accept("const");
      const nulls = accept("nullable") && { nulls: "always" as const };
      params.push({ pattern: { ...parsePattern(), ...nulls }, optional: accept("?"), repeated, constant });
    }
    expect("=>");
    return { params, result: parsePattern() };
  }

  function parseElement(): Pattern {
    const pattern = parsePattern();
    if (pattern.kind !== "name") return pattern;
    return accept("?") ? { ...pattern, nulls: "always" } : accept("!") ? { ...pattern, nulls: "never" } : pattern;
  }

  function parsePattern(): Pattern {
    if (tokens[at] === "(") return { kind: "lambda", ...parseFunction() };
    if (accept("@")) return { kind: "rule", name: tokens[at++] };
    const name = tokens[at++];
    if (!accept("<")) return { kind: "name", name };
    const first = parseElement();
    const pattern: Pattern = accept(",")
      ? { kind: "map", key: first, value: parseElement() }
      : { kind: "array", element: first };
    expect(">");
    return pattern;
  }

  return parseFunction();
}

/** The parameter that each of `count` arguments meets, or undefined when the signature takes no such number. */
export function paramsFor({ params }: Signature, count: number): Param[] | undefined {
  const required = params.filter((param) => !param.optional && !param.repeated).length;
  if (count < required || (count > params.length && !params.at(-1)?.repeated)) return undefined;
  return Array.from({ length: count }, (_, index) => params[Math.min(index, params.length - 1)]);
}
