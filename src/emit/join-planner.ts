import { printExpression } from "../expressions/print.js";
import { isRepeatable } from "../expressions/properties.js";
import type { Join, JoinType, Plan } from "../plan/plan.js";
import type { JoinSide, JoinWay } from "../runtime/execution/program.js";
import { type JoinShape, shapeOf } from "./join-shape.js";
import { buildSink, type ProbeKind, probeOperator } from "./operators/join.js";
import { nullsOperator } from "./operators/row-operators.js";
import { type Pipeline, type ProgramBuilder, reading, stepName, then } from "./program-builder.js";

/** Each way of running a join has its own copy of the code after it. Past this many copies, joins run as written. */
const MAX_COPIES = 12;
const FILTERED_SHARE = 0.25;

/** What a join gives of one of its sides. */
type Role = "pairs" | "pairsAndUnmatched" | "matched" | "unmatched" | "nothing";

const ROLES: Record<JoinType, readonly [left: Role, right: Role]> = {
  inner: ["pairs", "pairs"],
  left: ["pairsAndUnmatched", "pairs"],
  right: ["pairs", "pairsAndUnmatched"],
  full: ["pairsAndUnmatched", "pairsAndUnmatched"],
  semi: ["matched", "nothing"],
  anti: ["unmatched", "nothing"],
};

const PROBES: Record<Role, ProbeKind> = {
  pairs: "matches",
  pairsAndUnmatched: "matchesOrNulls",
  matched: "rowIfMatched",
  unmatched: "rowIfUnmatched",
  nothing: "marksOnly",
};

interface Side {
  readonly plan: Plan;
  readonly role: Role;
  readonly pipelines: readonly Pipeline[];
}

/** Plans one join. Where sizes are not known yet it writes several ways to run it, and the runtime picks one. */
export class JoinPlanner {
  private readonly stored = new Map<Side, number>();

  constructor(
    private readonly program: ProgramBuilder,
    private readonly join: Join,
    private readonly maySpill: boolean,
  ) {}

  plan(open: (plan: Plan) => Pipeline[]): Pipeline[] {
    const { type, left, right, builds, conditions } = this.join;
    const sides = [left, right].map((plan, index) => ({ plan, role: ROLES[type][index] }));
    if ((builds ?? (type === "right" ? "left" : "right")) === "right") sides.reverse();
    const [build, probe] = sides.map((side): Side => ({ ...side, pipelines: open(side.plan) }));
    const canSwap =
      builds === undefined &&
      probe.pipelines.length + build.pipelines.length <= MAX_COPIES &&
      conditions.every(isRepeatable);
    const canPartition = this.maySpill && this.shape(probe, build).keys.length > 0;
    if (!canSwap && !canPartition) return this.probing(probe, build);

    const step = {
      kind: "join",
      probe: this.describe(probe, build),
      build: this.describe(build, probe),
      canSwap,
      canPartition,
    } as const;
    const ways = ["as written", ...(canSwap ? ["swapped"] : []), ...(canPartition ? ["in buckets"] : [])];
    const choice = this.program.add(
      step,
      `join ${stepName(step.probe.rows)} to ${stepName(step.build.rows)}: ${ways.join(", or ")}`,
    );
    const when = (way: JoinWay, pipelines: readonly Pipeline[]): Pipeline[] =>
      pipelines.map((pipeline) => ({ ...pipeline, ways: [[choice, way], ...(pipeline.ways ?? [])] }));
    const inBuckets = (): Pipeline[] => {
      const buckets = this.program.add(
        { kind: "buckets", side: step.probe.rows },
        `buckets of ${stepName(step.probe.rows)}`,
      );
      return this.probing({ ...probe, pipelines: reading(buckets, [undefined, ...probe.plan.output]) }, build);
    };
    return [
      ...when("written", this.probing(probe, build)),
      ...(canSwap ? when("swapped", this.probing(build, probe)) : []),
      ...(canPartition ? when("partitioned", inBuckets()) : []),
    ];
  }

  private shape(probe: Side, build: Side): JoinShape {
    return shapeOf(this.join.conditions, probe.plan, build.plan);
  }

  /** The step that gives a side's rows as a join table takes them. */
  private rowsOf(side: Side, other: Side): number {
    const keepsUnmatched = side.role === "pairsAndUnmatched" || side.role === "unmatched";
    if (!this.stored.has(side))
      this.stored.set(side, this.program.close(side.pipelines, buildSink(this.shape(other, side), keepsUnmatched)));
    return this.stored.get(side)!;
  }

  private describe(side: Side, other: Side): JoinSide {
    const inputs = side.pipelines
      .filter(({ from }) => !["marked", "buckets"].includes(this.program.steps[from].kind))
      .map(
        ({ from, operators }) =>
          [from, operators.some((operator) => operator.conditions) ? FILTERED_SHARE : 1] as const,
      );
    return { rows: this.rowsOf(side, other), inputs };
  }

  private probing(probe: Side, build: Side): Pipeline[] {
    const { program } = this;
    const shape = this.shape(probe, build);
    const side = this.rowsOf(build, probe);
    const keys = shape.keys.map((key) => printExpression(key.probe)).join(", ");
    const label = `${this.join.type} join ${stepName(side)}${keys ? ` on ${keys}` : " by nested loop"}`;
    const marks = build.role !== "pairs" && build.role !== "nothing";
    const probed = then(probe.pipelines, probeOperator(label, PROBES[probe.role], shape, side, marks));
    if (!marks) return probed;
    const matched = build.role === "matched";
    // A probe that only marks rows has none to pass on, so its pipelines end here.
    const after = probe.role === "nothing" ? program.close(probed, { types: [], blocks: true, emit() {} }) : undefined;
    const marked = program.add(
      { kind: "marked", side, matched, after },
      `${matched ? "matched" : "unmatched"} rows of ${stepName(side)}`,
    );
    const rest = reading(marked, [undefined, ...build.plan.output]);
    return after === undefined ? [...probed, ...then(rest, nullsOperator(probe.plan.output))] : rest;
  }
}
