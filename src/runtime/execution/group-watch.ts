/** A partial aggregate is first judged at this many groups, and once found wanting, at the second number. */
const [TRIAL_GROUPS, RETRIAL_GROUPS] = [1 << 17, 1 << 16];
const FUTILE_SHARE = 0.95;

/**
 * Tells when a partial aggregate had better hand on its groups and start afresh. Where new groups come as fast as ever,
 * because keys are clustered or nearly all different, a large table only costs cache misses. The groups then meet in the
 * buckets of the next step, whose tables are small.
 */
export class GroupWatch {
  private trial = TRIAL_GROUPS;
  /** The counts when there were first half the groups of the next trial. */
  private halfway: { readonly groups: number; readonly rows: number } | undefined;

  /** Both counts are since the last start. */
  isFutile(groups: number, rows: number): boolean {
    const { halfway } = this;
    if (halfway === undefined && 2 * groups >= this.trial) this.halfway = { groups, rows };
    if (halfway === undefined || groups < this.trial) return false;
    const isFutile = (groups - halfway.groups) * halfway.rows >= FUTILE_SHARE * halfway.groups * (rows - halfway.rows);
    this.trial = isFutile ? RETRIAL_GROUPS : 2 * groups;
    this.halfway = { groups, rows };
    return isFutile;
  }

  /** Says that the aggregate started afresh, for whatever reason. */
  restart(): void {
    this.halfway = undefined;
  }
}
