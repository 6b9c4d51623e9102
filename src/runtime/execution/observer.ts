/** How far a query has got. It runs in stages, one after another, and how many is not known in advance. */
export interface QueryProgress {
  /** Counts from one. */
  readonly stage: number;
  /** How many parts of the stage's input have been read, and how many there are. */
  readonly done: number;
  readonly total: number;
}

/** What one step did, over all its tasks. */
export interface StepCounts {
  rowsIn: number;
  rowsOut: number;
  /** Added up over threads. */
  milliseconds: number;
}

/** What the caller of an action can ask of one run. */
export interface Controls {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: QueryProgress) => void;
  /** Set when the rows will be kept, so that they should come in large batches and with dictionaries. */
  readonly isCached?: boolean;
  /** Set when no partition of the result may be computed before it is asked for. */
  readonly isLazy?: boolean;
  /** Filled in, by step, as the query runs. */
  readonly counts?: Map<number, StepCounts>;
}

/** The places in the array that a stage's tasks share with the calling thread. */
export const [STOP, SPLITS_DONE] = [0, 1];

const REPORT_MILLISECONDS = 100;

/** Reports a stage's progress until the returned function is called. What the callback throws is given to `fail`. */
export function watchStage(
  onProgress: NonNullable<Controls["onProgress"]>,
  stage: number,
  total: number,
  shared: Int32Array,
  fail: (error: unknown) => void,
): () => void {
  let reported = -1;
  const report = (): void => {
    // A split that is read again, after a wrong guess at its start, is counted twice.
    const done = Math.min(total, Atomics.load(shared, SPLITS_DONE));
    try {
      if (done > reported) onProgress({ stage, done: (reported = done), total });
    } catch (error) {
      fail(error);
    }
  };
  report();
  const timer = setInterval(report, REPORT_MILLISECONDS);
  timer.unref?.();
  return () => {
    clearInterval(timer);
    report();
  };
}
