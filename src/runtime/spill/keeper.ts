import { batchBytes, shareBatches } from "../columns/shared.js";
import type { Batch } from "../columns/vector.js";
import type { SpillWriter } from "./files.js";
import type { Allowance } from "./memory-budget.js";
import type { Stored } from "./stored.js";

/** Copies a task's rows to shared memory while its allowance lasts, and then to disk. */
export class Keeper {
  private used = 0;

  private constructor(
    private readonly allowed: number,
    private readonly writer?: SpillWriter,
  ) {}

  static async open(allowance: Allowance | undefined): Promise<Keeper> {
    if (allowance === undefined) return new Keeper(Infinity);
    return new Keeper(allowance.outputBytes, new (await import("./files.js")).SpillWriter(allowance.folder));
  }

  keep(batches: readonly Batch[]): Stored[] {
    const { writer } = this;
    if (writer) this.used += batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
    return writer && this.used > this.allowed ? batches.map((batch) => writer.write(batch)) : shareBatches(batches);
  }

  /** Says that the rows so far have been taken and dropped. */
  forget(): void {
    this.used = 0;
  }

  close(): void {
    this.writer?.close();
  }
}
