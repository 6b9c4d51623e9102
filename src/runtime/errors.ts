/** What is known about a failure, in a form that can cross threads. */
export interface ErrorDetails {
  /** A stable name for the kind of failure: Spark's, where Spark has one. */
  readonly code: string;
  /** What was wrong, starting in lower case and with no full stop. */
  readonly problem: string;
  /** Where: a line of the user's code, or a file, line and column of the data. */
  readonly location?: string;
  /** What to do about it, in whole sentences. */
  readonly advice?: string;
}

/** Every failure that Flintset reports. Branch on `code`; the message is for people. */
export class FlintsetError extends Error implements ErrorDetails {
  /** The same in every copy of the package, where `instanceof` would tell them apart. */
  override readonly name = "FlintsetError";
  readonly code: string;
  readonly problem: string;
  readonly location: string | undefined;
  readonly advice: string | undefined;

  constructor(code: string, problem: string, details: { location?: string; advice?: string; cause?: unknown } = {}) {
    const { location, advice, cause } = details;
    super(
      `flintset: ${problem}${location ? ` at ${location}` : ""}.${advice ? ` ${advice}` : ""}`,
      cause === undefined ? undefined : { cause },
    );
    this.code = code;
    this.problem = problem;
    this.location = location;
    this.advice = advice;
  }
}

/** Adds a location to a FlintsetError that has none. Any other error comes back as it is. */
export function locate(error: unknown, location: string | undefined): unknown {
  if (!(error instanceof FlintsetError) || error.location !== undefined || location === undefined) return error;
  return new FlintsetError(error.code, error.problem, { location, advice: error.advice, cause: error.cause });
}

/** Throws from where only an expression fits. */
export function fail(code: string, problem: string, advice?: string): never {
  throw new FlintsetError(code, problem, { advice });
}
