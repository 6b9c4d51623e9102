import type { Typed } from "../../runtime/data-type.js";
import type { FlintsetError } from "../../runtime/errors.js";
import type { DataFile } from "../files/data-file.js";
import type { FaultReporter } from "./fault-reporter.js";
import type { TextOptions } from "./options.js";

export const MALFORMED = "MALFORMED_RECORD_IN_PARSING";

export interface Complaint {
  readonly code: string;
  readonly problem: string;
  readonly advice?: string;
}

/** A value, or null, that does not fit its type. It is put into words when it is reported. */
export interface Misfit {
  readonly typed: Typed;
  readonly value: Uint8Array | null;
  /** Follows the usual advice. */
  readonly hint?: string;
}

export type PlacedComplaint = (Complaint | Misfit) & { readonly position: number; readonly column?: string };

/** Something wrong in a file. Its line is counted only when it is reported. */
export type Fault = PlacedComplaint & {
  /** Its row in the batch, unless the record never became one. */
  readonly row?: number;
  /** Whether a lenient mode can put null in its place, must drop the record, or cannot go on at all. */
  readonly remedy: "null" | "drop" | "none";
};

/** A sound file needs none of the code that reports faults, so a browser fetches it at the first. */
export async function reporterFor(file: DataFile, options: TextOptions): Promise<FaultReporter> {
  return new (await import("./fault-reporter.js")).FaultReporter(file, options);
}

/** The error for one fault that no mode can pass over. */
export async function fatalError(file: DataFile, options: TextOptions, fault: PlacedComplaint): Promise<FlintsetError> {
  const reporter = await reporterFor(file, options);
  try {
    return await reporter.errorOf(fault);
  } finally {
    await reporter.close();
  }
}
