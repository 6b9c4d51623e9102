/** What is believed of a column. It guides choices between equal plans, so being wrong can only cost time. */
export interface ColumnEstimate {
  /** How many values its rows are drawn from. Dropping rows for other columns' sake does not lower it. */
  readonly distinct: number;
  /** Whether `distinct` was counted. Otherwise it is only an upper bound. */
  readonly isCounted: boolean;
  readonly min?: number;
  readonly max?: number;
  /** Stands for the table that it comes from, whose columns may depend on each other. */
  readonly table: { readonly rows: number };
}

export interface Estimate {
  readonly rows: number;
  /** Asked only when needed, since a table may have to read the column to answer. */
  column(id: number): ColumnEstimate;
}

export function unknownColumn(rows: number): ColumnEstimate {
  return { distinct: Math.max(1, rows), isCounted: false, table: { rows } };
}

/** The estimate for a share of the rows. It never reaches zero, which would make all larger plans look alike. */
export function scaled(estimate: Estimate, share: number): Estimate {
  return { ...estimate, rows: Math.max(1, estimate.rows * share) };
}
