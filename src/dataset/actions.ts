import type { ExplainOptions } from "../../types/dataset/actions.js";
import { limit } from "../analyzer/operations.js";
import { type Relation, resultPlan, visibleColumns } from "../analyzer/relation.js";
import { select } from "../analyzer/select.js";
import { fieldOf, keepColumns } from "../plan/nodes.js";
import type { Plan, Scan } from "../plan/plan.js";
import { aliased, callSyntax } from "../plan/syntax.js";
import {
  type ActionOptions,
  controlsOf,
  DEFAULT_SHOWN_ROWS,
  type QueryResult,
  requireRowCount,
} from "../query/result.js";
import { RowIterator } from "../query/row-iterator.js";
import { type Field, typeName } from "../runtime/data-type.js";
import type { Controls } from "../runtime/execution/observer.js";
import { planScan, type ScanRequest, type Source, type Split } from "../runtime/source.js";
import { schemaFromFields } from "../schema/schema.js";
import { schemaTree } from "../schema/tree.js";
import type { Engine } from "./engine.js";

function fitsAsItIs(given: Field, wanted: Field): boolean {
  return (
    given.name === wanted.name &&
    (wanted.nullable || !given.nullable) &&
    JSON.stringify(given.type) === JSON.stringify(wanted.type)
  );
}

/** The half of a Dataset that describes it and runs it. types/ has the public signatures and their documentation. */
export class DatasetActions implements Source {
  /** While it is cached, the plan that it had before. */
  private uncached: { readonly relation: Relation; readonly release?: () => void } | undefined;

  constructor(
    readonly engine: Engine,
    public relation: Relation,
  ) {}

  get plan(): Plan {
    return resultPlan(this.relation);
  }

  get schema(): { readonly fields: readonly Field[] } {
    return schemaFromFields(visibleColumns(this.relation).map(fieldOf));
  }

  get columns(): string[] {
    return visibleColumns(this.relation).map((column) => column.name);
  }

  get dtypes(): [string, string][] {
    return visibleColumns(this.relation).map(({ name, type }) => [name, typeName(type)]);
  }

  printSchema(): void {
    console.log(schemaTree(visibleColumns(this.relation)));
  }

  explain(options?: ExplainOptions): string {
    return this.engine.explain(this.plan, options);
  }

  explainAnalyze(options?: ExplainOptions & ActionOptions): Promise<string> {
    return this.engine.explainAnalyze(this.plan, options);
  }

  /** Compiles the Dataset, or one that is made from it. */
  result(relation = this.relation): QueryResult {
    return this.engine.result(resultPlan(relation));
  }

  async collect(options?: ActionOptions): Promise<object[]> {
    return this.result().collect(options);
  }

  async take(count: number, options?: ActionOptions): Promise<object[]> {
    return this.result(limit(this.relation, count)).collect(options);
  }

  async first(options?: ActionOptions): Promise<object | undefined> {
    return (await this.take(1, options))[0];
  }

  head(count?: number): Promise<object | object[] | undefined> {
    return count === undefined ? this.first() : this.take(count);
  }

  count(options?: ActionOptions): Promise<number> {
    return this.countRows(this.relation, options);
  }

  async isEmpty(options?: ActionOptions): Promise<boolean> {
    return (await this.countRows(limit(this.relation, 1), options)) === 0;
  }

  async show(rows = DEFAULT_SHOWN_ROWS, truncate?: number | boolean, options?: ActionOptions): Promise<void> {
    return this.result(limit(this.relation, requireRowCount(rows) + 1)).show(rows, truncate, options);
  }

  async toArrow(options?: ActionOptions): Promise<unknown> {
    return this.result().toArrow(options);
  }

  toLocalIterator(options: ActionOptions = {}): AsyncIterableIterator<object> {
    return new RowIterator(this.rowArrays({ ...controlsOf(options), isLazy: true }));
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<object> {
    return new RowIterator(this.rowArrays());
  }

  async getNumPartitions(options: ActionOptions = {}): Promise<number> {
    return this.engine.partitionCount(this.plan, options);
  }

  /** From now on this Dataset, and those made from it afterwards, read its rows from memory. */
  async cache(options?: ActionOptions): Promise<this> {
    if (this.uncached) return this;
    const { plan, relation } = this;
    const { output } = plan;
    const { release, ...rows } = await this.engine.cache(plan, options);
    const scan: Scan = {
      kind: "scan",
      table: { name: "cache", schema: output.map(fieldOf), ...rows },
      positions: output.map((_, index) => index),
      output,
    };
    this.uncached = { relation, release };
    this.relation = { plan: scan, columns: relation.columns.filter((column) => !column.hidden) };
    return this;
  }

  unpersist(): this {
    this.uncached?.release?.();
    this.relation = this.uncached?.relation ?? this.relation;
    this.uncached = undefined;
    return this;
  }

  /** Lets a Dataset be the input of a generated query. */
  async [planScan](request: ScanRequest): Promise<readonly Split[]> {
    const { plan } = this;
    const { timeZone, caseSensitive } = this.engine.settings;
    const positions = request.columns.map((wanted) => plan.output.findIndex((column) => fitsAsItIs(column, wanted)));
    if (positions.includes(-1)) return this.result()[planScan](request);
    if (plan.kind !== "scan" || plan.table.source === undefined) {
      const wanted = positions.map((position) => plan.output[position]);
      return this.engine.result(keepColumns(plan, wanted))[planScan](request);
    }
    const { schema, source } = plan.table;
    const columns = positions.map((position) => schema[plan.positions[position]]);
    const filters = request.filters?.map((filter) => ({
      ...filter,
      column: columns[request.columns.indexOf(filter.column)],
    }));
    return source[planScan]({ ...request, schema, columns, filters, timeZone, caseSensitive });
  }

  private async *rowArrays(controls?: Controls): AsyncGenerator<object[]> {
    yield* this.result().rowArrays(controls);
  }

  private async countRows(relation: Relation, options?: ActionOptions): Promise<number> {
    const counted = this.engine.analyze((context) =>
      select(context, relation, { items: [aliased(callSyntax("count"), "count")] }),
    );
    const [{ count }] = (await this.result(counted).collect(options)) as { count: number }[];
    return count;
  }
}
