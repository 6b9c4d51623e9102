import { avro, type AvroOptions } from "../io/avro/source.js";
import type { Table } from "apache-arrow";
import { range } from "../analyzer/operations.js";
import { findByName, relationOf, resultPlan } from "../analyzer/relation.js";
import { toSyntax } from "../column/column.js";
import { suggest } from "../expressions/nearest.js";
import { definitionOf } from "../functions/definition.js";
import { arrow, type ArrowOptions } from "../io/arrow/source.js";
import { arrowTableSource, isArrowTable } from "../io/arrow/table.js";
import { fieldsOfArrow } from "../io/arrow/types.js";
import { csv, type CsvOptions } from "../io/csv/source.js";
import type { DescribedSource } from "../io/custom/source.js";
import type { DatabaseUrl } from "../io/databases/address.js";
import type { DatabaseInput, DatabaseOptions } from "../io/databases/options.js";
import { database } from "../io/databases/source.js";
import type { FileInput } from "../io/files/list.js";
import { inferSchema, type InferOptions } from "../io/infer/infer.js";
import { json, type JsonOptions } from "../io/json/source.js";
import { parquet, type ParquetOptions } from "../io/parquet/source.js";
import type { Rows } from "../io/rows/rows.js";
import { ONE_ROW, scanNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { checkRunOptions } from "../query/run-options.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { isSource, type Source, type TableStatistics } from "../runtime/source.js";
import { timeZoneOf } from "../runtime/values/zones.js";
import { planStatement } from "../sql/plan-statement.js";
import { DatasetNode, relationOfDataset } from "./dataset.js";
import { fieldsOf } from "./declared-schema.js";
import { Engine, type Settings } from "./engine.js";
import { itemTable, rowTable, tupleTable } from "./local-tables.js";
import { udfOf } from "./user/udf.js";

function requireSource(source: unknown): Source {
  if (isSource(source)) return source;
  throw new FlintsetError("INVALID_ARGUMENT", "read.source is given no source", {
    advice: "Make one with defineSource.",
  });
}

function ownSchema(source: DescribedSource): Promise<unknown> {
  if (source.describe) return source.describe();
  throw new FlintsetError("UNABLE_TO_INFER_SCHEMA", "the source does not say what its columns are", {
    advice: "Use read.source(source, schema), or give its definition a schema().",
  });
}

/** What every Session is at run time. Its members are bound, so they can be passed around. types/ has their signatures. */
export class SessionNode {
  constructor(readonly engine: Engine) {}

  readonly read = {
    csv: (path: FileInput, schema: unknown, options?: CsvOptions): DatasetNode =>
      this.scan("csv", schema, () => csv(path, options)),
    json: (path: FileInput, schema: unknown, options?: JsonOptions): DatasetNode =>
      this.scan("json", schema, () => json(path, options)),
    parquet: (path: FileInput, schema: unknown, options?: ParquetOptions): DatasetNode =>
      this.scan("parquet", schema, () => parquet(path, options)),
    arrow: (path: FileInput, schema: unknown, options?: ArrowOptions): DatasetNode =>
      this.scan("arrow", schema, () => arrow(path, options)),
    avro: (path: FileInput, schema: unknown, options?: AvroOptions): DatasetNode =>
      this.scan("avro", schema, () => avro(path, options)),
    database: (url: DatabaseUrl, input: DatabaseInput, schema: unknown, options?: DatabaseOptions): DatasetNode =>
      this.scan("database", schema, () => database(url, input, options)),
    source: (source: Source, schema: unknown): DatasetNode => this.scan("source", schema, () => requireSource(source)),
    infer: async (path: FileInput | DescribedSource, options?: InferOptions): Promise<DatasetNode> => {
      if (isSource(path) && path.files) return this.read.infer(...path.files);
      if (isSource(path)) return this.read.source(path, await ownSchema(path));
      const { fields, source } = await inferSchema(path, options);
      return this.fromSource("file", fields, source);
    },
  };

  readonly udf = udfOf(() => this.engine);

  readonly fromRows = (rows: Rows, schema: unknown): DatasetNode =>
    this.fromSource("rows", ...this.engine.analyze(() => rowTable(rows, schema)));

  readonly fromTuples = (tuples: Iterable<readonly unknown[]>, schema?: unknown): DatasetNode =>
    this.fromSource("rows", ...this.engine.analyze(() => tupleTable([...tuples], schema)));

  readonly parallelize = (items: Iterable<unknown>, partitions: number, schema?: unknown): DatasetNode =>
    this.fromSource("rows", ...this.engine.analyze(() => itemTable([...items], partitions, schema)));

  readonly fromArrow = (table: Table, schema?: unknown): DatasetNode =>
    this.engine.analyze(() => {
      if (!isArrowTable(table))
        throw new FlintsetError("INVALID_ARGUMENT", "fromArrow is given no Arrow Table", {
          advice: "For IPC bytes or files, use read.arrow.",
        });
      return this.fromSource(
        "arrow",
        schema === undefined ? fieldsOfArrow(table) : fieldsOf(schema),
        arrowTableSource(table),
      );
    });

  readonly range = (first: number, end?: number, step?: number, partitions?: number): DatasetNode =>
    new DatasetNode(
      this.engine,
      this.engine.analyze(() => (end === undefined ? range(0, first) : range(first, end, step, partitions))),
    );

  readonly sql = (
    text: string,
    named: Readonly<Record<string, unknown>> = {},
    values: Readonly<Record<string, unknown>> = {},
  ): DatasetNode => {
    const { engine } = this;
    const statement = engine.analyze((context) => {
      const [tables, functions] = [new Map(engine.views), new Map(engine.functions)];
      for (const [name, value] of Object.entries(named)) {
        const definition = definitionOf(value);
        if (definition) functions.set(name.toLowerCase(), definition);
        else tables.set(name, resultPlan(relationOfDataset(value)));
      }
      const parameters = new Map(Object.entries(values).map(([name, value]) => [name, toSyntax(value)]));
      return planStatement(text, { context: { ...context, functions }, tables, parameters });
    });
    if (statement.kind === "createView") engine.views.set(statement.name, statement.plan);
    if (statement.kind === "dropView") engine.views.delete(statement.name);
    if (statement.kind === "set") engine.settings = { ...engine.settings, ...statement.settings };
    return this.fromPlan(statement.kind === "query" ? statement.plan : { ...ONE_ROW, rows: [] });
  };

  readonly table = (name: string): DatasetNode => {
    const views = [...this.engine.views];
    return this.engine.analyze((context) => {
      const [view] = findByName(context, views, name, ([key]) => key);
      if (view) return new DatasetNode(this.engine, relationOf(view[1], name));
      throw new FlintsetError("TABLE_OR_VIEW_NOT_FOUND", `no table '${name}'`, {
        advice:
          suggest(
            name,
            views.map(([key]) => key),
          ) ?? "Make one with createOrReplaceTempView.",
      });
    });
  };

  /** Threads are shared by all sessions and never keep the process alive, so only views and functions are let go. */
  readonly close = async (): Promise<void> => {
    this.engine.views.clear();
    this.engine.functions.clear();
  };

  fromPlan(plan: Plan): DatasetNode {
    return new DatasetNode(this.engine, relationOf(plan));
  }

  fromSource(name: string, schema: readonly Field[], source?: Source, statistics?: TableStatistics): DatasetNode {
    return this.fromPlan(scanNode({ name, schema, source, statistics }));
  }

  private scan(name: string, schema: unknown, open: () => Source): DatasetNode {
    return this.engine.analyze(() => this.fromSource(name, fieldsOf(schema), open()));
  }
}

export function createEngineSession(options: Partial<Settings> = {}): SessionNode {
  const { timeZone = "UTC", caseSensitive = false } = options;
  timeZoneOf(timeZone);
  return new SessionNode(new Engine({ ...options, ...checkRunOptions(options), timeZone, caseSensitive }));
}

let current: SessionNode | undefined;

/** The session of `read`, `sql` and the other free functions. */
export function currentSession(): SessionNode {
  return (current ??= createEngineSession());
}

/** Runs a query's body with the free functions in its own session. */
export function inSession<Result>(session: SessionNode, body: () => Result): Result {
  const outer = current;
  current = session;
  try {
    return body();
  } finally {
    current = outer;
  }
}
