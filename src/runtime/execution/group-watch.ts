/** A partial aggregate is first judged at this many groups, and once found wanting, at the second number. */
const [TRIAL_GROUPS, RETRIAL_GROUPS] = [1 << 17, 1 << 16];
const FUTILE_SHARE = 0.85;
/** While rows are not even being looked up, one run in this many looks, in case they have begun to repeat. */
const RUNS_A_LOOK = 16;

/**
 * Tells when a partial aggregate had better hand on its groups and start afresh. Where new groups come as fast as ever,
 * because keys are clustered or nearly all different, a large table only costs cache misses. The groups then meet in the
 * buckets of the next step, whose tables are small.
 */
export class GroupWatch {
  private trial = TRIAL_GROUPS;
  /** The counts when there were first half the groups of the next trial. */
  private halfway: { readonly groups: number; readonly rows: number } | undefined;

  /** How many runs in a row have had about as many groups as rows. */
  private runsWithoutGain = 0;

  /** Whether the next run may make each row a group of its own. */
  get skipsLookups(): boolean {
    return this.runsWithoutGain % RUNS_A_LOOK !== 0;
  }

  /** Both counts are since the last start. */
  isFutile(groups: number, rows: number): boolean {
    const { halfway } = this;
    if (halfway === undefined && 2 * groups >= this.trial) this.halfway = { groups, rows };
    if (halfway === undefined || groups < this.trial) return false;
    const isFutile = (groups - halfway.groups) * halfway.rows >= FUTILE_SHARE * halfway.groups * (rows - halfway.rows);
    this.runsWithoutGain = groups >= FUTILE_SHARE * rows ? this.runsWithoutGain + 1 : 0;
    this.trial = isFutile ? RETRIAL_GROUPS : 2 * groups;
    this.halfway = { groups, rows };
    return isFutile;
  }

  /** Says that the aggregate started afresh, for whatever reason. */
  restart(): void {
    this.halfway = undefined;
  }
}
