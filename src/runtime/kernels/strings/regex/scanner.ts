import { fail } from "../../../errors.js";

function failPattern(pattern: string, reason: string): never {
  return fail(
    "INVALID_PARAMETER_VALUE.PATTERN",
    `the regular expression '${pattern}' has ${reason}`,
    "Patterns use Java's syntax, and in a SQL string each backslash is written twice.",
  );
}

export function refusePattern(pattern: string, feature: string): never {
  return fail(
    "UNSUPPORTED_FEATURE.REGEX",
    `the regular expression '${pattern}' uses ${feature}, which is not supported`,
    "Write the pattern without it, or use a udf.",
  );
}

/** Rewrites each \Q...\E as escapes of its characters. */
function expandQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escape, quoted?: string) =>
    quoted === undefined
      ? escape
      : quoted.replace(/./gsu, (character) => `\\x{${character.codePointAt(0)!.toString(16)}}`),
  );
}

/** A position in a Java pattern, and the inline flags in force there. */
export class Scanner {
  flags = "";
  private rest: string;

  constructor(readonly pattern: string) {
    this.rest = expandQuotes(pattern);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Whether a token, which must be anchored with `^`, comes next. Comments before it are skipped. */
  sees(token: RegExp): boolean {
    if (this.has("x")) this.rest = this.rest.replace(/^(?:[ \t-\r]|#.*)+/, "");
    return token.test(this.rest);
  }

  take(token: RegExp): RegExpExecArray | undefined {
    if (!this.sees(token)) return undefined;
    const match = token.exec(this.rest)!;
    this.rest = this.rest.slice(match[0].length);
    return match;
  }

  fail(reason: string): never {
    return failPattern(this.pattern, reason);
  }

  refuse(feature: string): never {
    return refusePattern(this.pattern, feature);
  }
}
