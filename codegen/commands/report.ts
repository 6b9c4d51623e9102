import { isFlintsetError } from "../loader/outcome.js";

/** Prints a failure. Only what is not the user's mistake, nor the system's refusal, gets a stack trace. */
export function report(error: unknown): void {
  if (error instanceof AggregateError && error.errors.length > 0) error.errors.forEach(report);
  else if (isFlintsetError(error)) console.error(error.message);
  else if (error instanceof Error && "syscall" in error) console.error(`flintset: ${error.message}.`);
  else console.error(error);
}
