import { FlintsetError } from "../errors.js";

const LONGEST_SHOWN = 60;

/** A JavaScript value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}...` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date) return Number.isNaN(+value) ? "an invalid Date" : `the Date ${value.toISOString()}`;
  if (Array.isArray(value)) return "an array";
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return tag === "Object" ? "an object" : `a value of class ${tag}`;
}

/** A value that does not fit its type. It gathers its path as it leaves the values that hold it. */
export class Misfit {
  path = "";

  constructor(
    readonly code: string,
    readonly found: string,
    readonly advice?: string,
  ) {}

  /** `column` is the name of the outermost value, where it has one. */
  toError(column?: string): FlintsetError {
    const subject =
      column === undefined
        ? this.path
          ? `the value's part ${this.path}`
          : "the value"
        : `column '${column}${this.path}'`;
    return new FlintsetError(this.code, `${subject} ${this.found}`, { advice: this.advice });
  }
}

export function wrongValue(value: unknown, wanted: string, advice?: string): Misfit {
  return new Misfit("INVALID_EXTERNAL_TYPE", `is ${describeValue(value)}, which is not ${wanted}`, advice);
}

export function missingValue(value: null | undefined): Misfit {
  return new Misfit(
    "NOT_NULL_ASSERT_VIOLATION",
    `is ${value === null ? "null" : "missing"}, but it is not nullable`,
    "Give it a value, or declare it nullable.",
  );
}

/** Puts a step before the path of a Misfit. Any other error comes back as it is. */
export function within(step: string, error: unknown): unknown {
  if (error instanceof Misfit) error.path = step + error.path;
  return error;
}
