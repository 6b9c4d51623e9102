import { FlintsetError, locate } from "../../runtime/errors.js";

export function damaged(problem: string, cause?: unknown): FlintsetError {
  return new FlintsetError("INVALID_PARQUET_DATA", problem, {
    cause,
    advice: "Check that it is a Parquet file, and whole.",
  });
}

export function unsupported(feature: string): FlintsetError {
  return new FlintsetError("UNSUPPORTED_PARQUET_FEATURE", `${feature} cannot be read`, {
    advice: "Write the file again without that.",
  });
}

export function overLimit(problem: string, advice: string): FlintsetError {
  return new FlintsetError("LIMIT_EXCEEDED", problem, { advice });
}

/** Damage makes codecs and typed arrays throw errors of their own. */
export function explained(error: unknown, location: string): unknown {
  if (error instanceof FlintsetError) return locate(error, location);
  return locate(damaged(`the Parquet data cannot be read (${(error as Error).message})`, error), location);
}
