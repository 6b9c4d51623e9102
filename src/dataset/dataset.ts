import { columnsNamed, dropColumns, dropDuplicates, renameColumn, withColumns } from "../analyzer/columns.js";
import { conform } from "../analyzer/conform.js";
import { cubeOf, type KeySets, rollupOf } from "../analyzer/grouping-sets.js";
import { joinOn } from "../analyzer/join.js";
import { filter, limit, rename, repartition } from "../analyzer/operations.js";
import { type Context, type Relation, sameName } from "../analyzer/relation.js";
import { resolve } from "../analyzer/resolve.js";
import { scopeOf } from "../analyzer/scope.js";
import { select } from "../analyzer/select.js";
import { compareSets, distinct, matchByName, union } from "../analyzer/set-operations.js";
import { sort } from "../analyzer/sort.js";
import { unpivot } from "../analyzer/unpivot.js";
import { ColumnNode } from "../column/column.js";
import type { Reflected } from "../functions/user/reflected.js";
import { referencesOf } from "../plan/expression.js";
import { aliased, callSyntax, resolvedSyntax } from "../plan/syntax.js";
import type { ActionOptions } from "../query/result.js";
import { TableWriter } from "../query/writer.js";
import { FlintsetError } from "../runtime/errors.js";
import { DatasetActions } from "./actions.js";
import { ArgumentReader } from "./arguments.js";
import { fieldsOf } from "./declared-schema.js";
import { GroupedNode } from "./grouped-dataset.js";
import { join } from "./joining.js";
import type { DropRule } from "./na/drop.js";
import { MissingValuesNode } from "./na/missing-values.js";
import { randomSplit, sample, samplingOf } from "./sampling.js";
import { filterRows, forEach, mapPartitions, mapRows, reduce } from "./user/row-functions.js";
import { StatisticsNode } from "./stat/statistics.js";
import { describe, summary } from "./stat/summary.js";

/** As in Spark, for `repartition` by columns alone. */
const DEFAULT_PARTITIONS = 200;

export function relationOfDataset(value: unknown): Relation {
  if (value instanceof DatasetActions) return value.relation;
  throw new FlintsetError("NOT_DATASET", "something other than a Dataset stands where one is expected", {
    advice: "Make one with read, fromRows or sql. If a promise gives it, await that.",
  });
}

/** What every Dataset is at run time. types/ has the public signatures and their documentation. */
export class DatasetNode extends DatasetActions {
  /** A Dataset that one step of planning makes from this one. */
  derive(step: (context: Context, read: ArgumentReader) => Relation): DatasetNode {
    return new DatasetNode(this.engine, this.reading(step));
  }

  col(name: string): ColumnNode {
    return this.reading((context, read) => {
      const [syntax] = read.columns([name]);
      if (syntax.kind !== "name") return new ColumnNode(syntax);
      const expression = resolve(context, scopeOf(this.relation.columns), syntax);
      const bound = resolvedSyntax(expression);
      return new ColumnNode(
        expression.kind === "attribute" ? bound : aliased(bound, syntax.parts[syntax.parts.length - 1]),
      );
    });
  }

  as(schema: unknown): DatasetNode {
    return this.derive((context) => {
      if (typeof schema !== "string" || !/^\w+$/.test(schema)) return conform(context, this.relation, fieldsOf(schema));
      throw new FlintsetError("SCHEMA_REQUIRED", `as() takes a schema, and '${schema}' is a name`, {
        advice: `For a table alias, write alias("${schema}").`,
      });
    });
  }

  alias(name: string): DatasetNode {
    return this.derive(() => rename(this.relation, name));
  }

  toDF(...names: string[]): DatasetNode {
    return names.length === 0 ? this : this.derive(() => rename(this.relation, undefined, names));
  }

  select(...columns: unknown[]): DatasetNode {
    return this.derive((context, read) => select(context, this.relation, { items: read.columns(columns) }));
  }

  selectExpr(...expressions: unknown[]): DatasetNode {
    return this.derive((context, read) => select(context, this.relation, { items: read.expressions(expressions) }));
  }

  withColumn(name: string, value: unknown): DatasetNode {
    return this.derive((context, read) => withColumns(context, this.relation, [[name, read.expression(value)]]));
  }

  withColumns(values: unknown): DatasetNode {
    return this.derive((context, read) => withColumns(context, this.relation, read.record(values)));
  }

  withColumnRenamed(from: string, to: string): DatasetNode {
    return this.derive((context) => renameColumn(context, this.relation, from, to));
  }

  drop(...columns: (string | ColumnNode)[]): DatasetNode {
    return this.derive((context) => {
      const dropped = columns.flatMap((column) =>
        typeof column === "string"
          ? columnsNamed(context, this.relation, [column])
          : referencesOf(resolve(context, scopeOf(this.relation.columns), column.syntax)),
      );
      return dropColumns(context, this.relation, dropped);
    });
  }

  where(condition: unknown): DatasetNode {
    return this.derive((context, read) => filter(context, this.relation, read.condition(condition)));
  }

  filter(condition: unknown): DatasetNode {
    return this.where(condition);
  }

  distinct(): DatasetNode {
    return this.derive(() => distinct(this.relation));
  }

  dropDuplicates(...names: (string | string[])[]): DatasetNode {
    if (names.flat().length === 0) return this.distinct();
    return this.derive((context) =>
      dropDuplicates(context, this.relation, columnsNamed(context, this.relation, names.flat())),
    );
  }

  sample(...args: unknown[]): DatasetNode {
    return this.derive((context) => sample(context, this.relation, samplingOf(args)));
  }

  randomSplit(weights: readonly number[], seed?: number): DatasetNode[] {
    return this.reading((context) => randomSplit(context, this.relation, weights, seed)).map(
      (part) => new DatasetNode(this.engine, part),
    );
  }

  union(other: unknown): DatasetNode {
    return this.unionByName(other);
  }

  unionByName(other: unknown, { allowMissingColumns = false } = {}): DatasetNode {
    return this.derive((context) =>
      union(context, ...matchByName(context, this.relation, relationOfDataset(other), allowMissingColumns)),
    );
  }

  intersect(other: unknown): DatasetNode {
    return this.compareWith(other, "intersect", false);
  }

  intersectAll(other: unknown): DatasetNode {
    return this.compareWith(other, "intersect", true);
  }

  except(other: unknown): DatasetNode {
    return this.compareWith(other, "except", false);
  }

  exceptAll(other: unknown): DatasetNode {
    return this.compareWith(other, "except", true);
  }

  limit(count: number): DatasetNode {
    return this.derive(() => limit(this.relation, count));
  }

  offset(count: number): DatasetNode {
    return this.derive(() => limit(this.relation, Infinity, count));
  }

  orderBy(...keys: unknown[]): DatasetNode {
    return this.derive((context, read) => sort(context, this.relation, read.sortKeys(keys)));
  }

  sort(...keys: unknown[]): DatasetNode {
    return this.orderBy(...keys);
  }

  get write(): TableWriter {
    return new TableWriter(() => this.engine.written(this.plan));
  }

  sortWithinPartitions(...keys: unknown[]): DatasetNode {
    return this.derive((context, read) => sort(context, this.relation, read.sortKeys(keys), true));
  }

  repartition(...args: unknown[]): DatasetNode {
    const [count, ...keys] = typeof args[0] === "number" ? args : [DEFAULT_PARTITIONS, ...args];
    return this.derive((context, read) => repartition(context, this.relation, count as number, read.columns(keys)));
  }

  coalesce(count: number): DatasetNode {
    return this.derive((context) => repartition(context, this.relation, count, "coalesce"));
  }

  groupBy(...keys: unknown[]): GroupedNode {
    return this.grouped(keys);
  }

  rollup(...keys: unknown[]): GroupedNode {
    return this.grouped(keys, rollupOf);
  }

  cube(...keys: unknown[]): GroupedNode {
    return this.grouped(keys, cubeOf);
  }

  unpivot(ids: readonly string[], values: readonly string[], nameColumn: string, valueColumn: string): DatasetNode {
    return this.derive((context) =>
      unpivot(context, this.relation, {
        ids: columnsNamed(context, this.relation, [...new Set(ids)]),
        groups: values.map((name) => ({ columns: [{ kind: "name", parts: [name] }] })),
        nameColumn,
        valueColumns: [valueColumn],
        keepsNulls: true,
      }),
    );
  }

  agg(...aggregates: unknown[]): DatasetNode {
    return new GroupedNode(this, []).agg(...aggregates);
  }

  join(right: unknown, on: unknown, how = "inner"): DatasetNode {
    return this.derive((context) => join(context, this.relation, relationOfDataset(right), on, how));
  }

  crossJoin(right: unknown): DatasetNode {
    return this.derive((context) => joinOn(context, "inner", this.relation, relationOfDataset(right)));
  }

  map(fn: unknown, schema?: unknown, reflected?: Reflected): DatasetNode {
    return mapRows(this, "map", fn, schema, reflected);
  }

  flatMap(fn: unknown, schema?: unknown, reflected?: Reflected): DatasetNode {
    return mapRows(this, "flatMap", fn, schema, reflected);
  }

  mapPartitions(fn: unknown, schema?: unknown, reflected?: Reflected): DatasetNode {
    return mapPartitions(this, fn, schema, reflected);
  }

  filterRows(fn: unknown, reflected?: Reflected): DatasetNode {
    return filterRows(this, fn, reflected);
  }

  reduce(fn: unknown, options?: ActionOptions): Promise<unknown> {
    return reduce(this, fn, options);
  }

  forEach(fn: unknown, options?: ActionOptions): Promise<void> {
    return forEach(this, fn, options);
  }

  toJSON(): DatasetNode {
    const json = callSyntax("to_json", callSyntax("struct", { kind: "star", parts: [] }));
    return this.derive((context) => select(context, this.relation, { items: [aliased(json, "value")] }));
  }

  get na(): MissingValuesNode {
    return new MissingValuesNode(this);
  }

  dropna(rule?: DropRule, subset?: readonly string[]): DatasetNode {
    return this.na.drop(rule, subset);
  }

  get stat(): StatisticsNode {
    return new StatisticsNode(this);
  }

  describe(...names: string[]): DatasetNode {
    return this.derive((context) => describe(context, this.relation, names));
  }

  summary(...statistics: string[]): DatasetNode {
    return this.derive((context) => summary(context, this.relation, statistics));
  }

  transform<Result>(step: (dataset: this) => Result): Result {
    return step(this);
  }

  createOrReplaceTempView(name: string): void {
    const { views } = this.engine;
    const existing = this.reading((context) => [...views.keys()].find((key) => sameName(context, key, name)));
    views.set(existing ?? name, this.plan);
  }

  reading<Result>(step: (context: Context, read: ArgumentReader) => Result): Result {
    return this.engine.analyze((context) => step(context, new ArgumentReader(context, this.relation)));
  }

  private grouped(args: readonly unknown[], setsOf?: (parts: KeySets) => KeySets): GroupedNode {
    const grouped = this.reading((_, read) => {
      const keys = read.columns(args);
      return new GroupedNode(this, keys, setsOf?.(keys.map((_, index) => [index])));
    });
    // Planning a count checks the keys now, on the line that names them.
    grouped.count();
    return grouped;
  }

  private compareWith(other: unknown, operation: "intersect" | "except", all: boolean): DatasetNode {
    return this.derive((context) =>
      compareSets(context, operation, all, ...matchByName(context, this.relation, relationOfDataset(other), false)),
    );
  }
}
