import type { WriteOptions } from "../io/write/options.js";
import type { Plan } from "../plan/plan.js";
import type { ActionOptions } from "../query/result.js";
import { FlintsetError } from "../runtime/errors.js";
import type { SparkEngine } from "./engine.js";
import {
  entriesOf,
  pathOnSpark,
  type SparkFormat,
  type SparkOptions,
  sparkOptions,
  withOptions,
} from "./file-options.js";
import type { Message } from "./protocol/codec.js";

type Write = Message<"WriteOperation">;

const MODES = {
  error: "SAVE_MODE_ERROR_IF_EXISTS",
  overwrite: "SAVE_MODE_OVERWRITE",
  append: "SAVE_MODE_APPEND",
  ignore: "SAVE_MODE_IGNORE",
} as const;

/** What a session's `write` gives. types/spark.ts has its signatures. */
export class SparkWriterNode {
  readonly #options: SparkOptions;

  constructor(
    private readonly engine: SparkEngine,
    private readonly plan: Plan,
    private readonly write: Write = {},
    options: SparkOptions = {},
  ) {
    this.#options = options;
  }

  format(source: string): SparkWriterNode {
    return this.with({ source });
  }

  mode(mode: keyof typeof MODES): SparkWriterNode {
    if (Object.hasOwn(MODES, mode)) return this.with({ mode: MODES[mode] });
    throw new FlintsetError("INVALID_OPTIONS", `there is no mode '${String(mode)}'`, {
      advice: `The modes are ${Object.keys(MODES).join(", ")}.`,
    });
  }

  partitionBy(...partitioning_columns: string[]): SparkWriterNode {
    return this.with({ partitioning_columns });
  }

  option(name: string, value: unknown): SparkWriterNode {
    return this.options({ [name]: value });
  }

  options(options: Readonly<Record<string, unknown>>): SparkWriterNode {
    return new SparkWriterNode(this.engine, this.plan, this.write, withOptions(this.#options, options));
  }

  async save(location?: unknown, options?: ActionOptions): Promise<void> {
    const path = pathOnSpark(location);
    if (path || location === undefined) return this.run({ path }, options);
    throw new FlintsetError("INVALID_PATH", "there is no path to write to", {
      advice: "Give a path or a URL that the cluster can write.",
    });
  }

  saveAsTable(table_name: string, options?: ActionOptions): Promise<void> {
    return this.run({ table: { table_name, save_method: "TABLE_SAVE_METHOD_SAVE_AS_TABLE" } }, options);
  }

  insertInto(table_name: string, options?: ActionOptions): Promise<void> {
    return this.run({ table: { table_name, save_method: "TABLE_SAVE_METHOD_INSERT_INTO" } }, options);
  }

  private with(more: Write): SparkWriterNode {
    return new SparkWriterNode(this.engine, this.plan, { ...this.write, ...more }, this.#options);
  }

  private async run(target: Write, { signal }: ActionOptions = {}): Promise<void> {
    const { engine, plan } = this;
    const conditions = { ...engine.settings, signal };
    const input = await engine.relationFor(
      plan,
      plan.output.map(({ name }) => name),
      conditions,
    );
    const write_operation = { ...this.write, ...target, input, options: entriesOf(this.#options) };
    await engine.client.run({ command: { write_operation } }, conditions);
  }
}

/** A Dataset's own `write`, done by the cluster. */
export async function saveFiles(
  engine: SparkEngine,
  plan: Plan,
  format: SparkFormat,
  path: unknown,
  given: WriteOptions,
): Promise<void> {
  const { mode = "error", partitionBy = [], signal, ...encoding } = given;
  const writer = new SparkWriterNode(
    engine,
    plan,
    {},
    sparkOptions(format, "write", { ...encoding, onProgress: undefined }),
  );
  await writer
    .format(format)
    .mode(mode)
    .partitionBy(...[partitionBy].flat())
    .save(path ?? "", { signal });
}
