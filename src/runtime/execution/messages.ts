import type { ErrorDetails } from "../errors.js";
import type { Piece, TaskRequest, TaskSplit, TaskTrace } from "./task.js";

/** The key under which a generated query holds its program. */
export const programKey: unique symbol = Symbol.for("flintset.program");

/** How a worker gets a program: from its text, or from the generated module that exports it. */
export type ProgramLocation =
  { readonly code: string } | { readonly module: string; readonly name: string; readonly fingerprint: string };

export interface TaskMessage {
  readonly program: ProgramLocation;
  readonly request: Omit<TaskRequest, "splits">;
  /** Each with the URL of its reader's module in place of the reader. */
  readonly splits: readonly (Omit<TaskSplit, "reader"> & { readonly reader: string })[];
}

export interface TaskOutcome {
  readonly trace: TaskTrace;
  readonly pieces: readonly Piece[];
  /** A structured clone drops an error's own members, so those of a FlintsetError travel beside it. */
  readonly failure?: { readonly error: unknown; readonly details?: ErrorDetails };
}
