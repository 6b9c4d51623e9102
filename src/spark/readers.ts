import { withNulls } from "../analyzer/conform.js";
import { sameName } from "../analyzer/relation.js";
import type { DatasetNode } from "../dataset/dataset.js";
import { fieldsOf } from "../dataset/declared-schema.js";
import type { SessionNode } from "../dataset/session.js";
import type { InferOptions } from "../io/infer/infer.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { ddlOf } from "../schema/ddl.js";
import type { SparkEngine } from "./engine.js";
import {
  entriesOf,
  isSparkFormat,
  pathOnSpark,
  type SparkFormat,
  type SparkOptions,
  sparkOptions,
  withOptions,
} from "./file-options.js";
import type { Relation } from "./protocol/codec.js";
import { DeclaredTable, fieldsOfRelation, type Opener } from "./tables.js";
import { quoted } from "./translate/terms.js";

/** The formats whose files do not state their types, and so are given the declared ones. */
const UNTYPED = ["csv", "json", "xml"];

function dataSource(
  format: string,
  paths: readonly string[],
  options: SparkOptions,
  fields?: readonly Field[],
): Relation {
  const schema = fields?.map(({ name, type }) => `${quoted(name)} ${ddlOf(withNulls(type))}`).join(", ");
  return { read: { data_source: { format, paths, options: entriesOf(options), schema } } };
}

function pathsOf(input: unknown): string[] | undefined {
  const paths = [input].flat().map(pathOnSpark);
  return paths.every((path) => path !== undefined) ? paths : undefined;
}

/** Makes Datasets of the tables that a session's cluster reads. */
export class SparkTables {
  constructor(
    private readonly session: SessionNode,
    private readonly engine: SparkEngine,
  ) {}

  declared(name: string, schema: unknown, open: Opener): DatasetNode {
    return this.engine.analyze(() =>
      this.session.fromSource(name, fieldsOf(schema), new DeclaredTable(this.engine, open)),
    );
  }

  async inferred(name: string, relation: Relation): Promise<DatasetNode> {
    const { engine } = this;
    const fields = await fieldsOfRelation(engine.client, relation, engine.settings);
    return this.session.fromSource(name, fields, new DeclaredTable(engine, () => relation));
  }

  named(name: string, schema?: unknown): DatasetNode | Promise<DatasetNode> {
    const relation = { read: { named_table: { unparsed_identifier: name } } };
    return schema === undefined ? this.inferred(name, relation) : this.declared(name, schema, () => relation);
  }

  files(
    format: SparkFormat,
    paths: readonly string[],
    schema: unknown,
    given: { allowMissingColumns?: boolean } = {},
  ): DatasetNode {
    const options = this.engine.analyze(() => sparkOptions(format, "read", given));
    return this.declared(format, schema, async (fields, conditions) => {
      if (options.header !== "true")
        return dataSource(
          format,
          paths,
          options,
          UNTYPED.includes(format) || given.allowMissingColumns ? fields : undefined,
        );
      // Spark matches a schema to CSV by position, so it is given one in the header's order.
      const header = await fieldsOfRelation(this.engine.client, dataSource(format, paths, options), conditions);
      const typeOf = (column: Field): Field => ({
        ...column,
        type: (fields.find(({ name }) => sameName(conditions, name, column.name)) ?? column).type,
      });
      return dataSource(format, paths, options, header.map(typeOf));
    });
  }

  async inferFiles(paths: readonly string[], { format: stated, ...given }: InferOptions = {}): Promise<DatasetNode> {
    const format = stated ?? /\.(csv|json|parquet|avro)l?(\.gz)?$/i.exec(paths[0])?.[1].toLowerCase();
    if (format === undefined || !isSparkFormat(format)) {
      throw new FlintsetError("UNABLE_TO_INFER_SCHEMA", `Spark cannot tell how to read '${paths[0]}'`, {
        advice: "Give the format option as csv, json, parquet or avro, or use read.format.",
      });
    }
    return this.inferred(
      format,
      dataSource(format, paths, { ...sparkOptions(format, "read", given), inferSchema: "true" }),
    );
  }
}

/** What `read.format` gives. types/spark.ts has its signatures. */
class FormatReaderNode {
  readonly #options: SparkOptions;

  constructor(
    private readonly tables: SparkTables,
    private readonly format: string,
    options: SparkOptions = {},
    private readonly declared?: unknown,
  ) {
    this.#options = options;
  }

  option(name: string, value: unknown): FormatReaderNode {
    return this.options({ [name]: value });
  }

  options(options: Readonly<Record<string, unknown>>): FormatReaderNode {
    return new FormatReaderNode(this.tables, this.format, withOptions(this.#options, options), this.declared);
  }

  schema(schema: unknown): FormatReaderNode {
    fieldsOf(schema);
    return new FormatReaderNode(this.tables, this.format, this.#options, schema);
  }

  load(...locations: unknown[]): DatasetNode | Promise<DatasetNode> {
    const { tables, format, declared } = this;
    const paths = pathsOf(locations);
    if (paths === undefined)
      throw new FlintsetError("INVALID_PATH", "load is given something other than a path", {
        advice: "Give paths or URLs that the cluster can read.",
      });
    const open = (fields?: readonly Field[]): Relation =>
      dataSource(format, paths, this.#options, UNTYPED.includes(format.toLowerCase()) ? fields : undefined);
    return declared === undefined ? tables.inferred(format, open()) : tables.declared(format, declared, open);
  }
}

type Read = (input: never, ...rest: never[]) => unknown;

/** The local readers, with those whose formats Spark has handing it their paths. Bytes are still read here. */
export function sparkReaders(local: Readonly<Record<string, Read>>, tables: SparkTables): Record<string, Read> {
  const readers = Object.entries(local).map(([name, read]): [string, Read] => [
    name,
    (input, ...rest) => {
      const paths = pathsOf(input);
      if (paths && isSparkFormat(name)) return tables.files(name, paths, rest[0], rest[1]);
      return paths && name === "infer" ? tables.inferFiles(paths, rest[0]) : read(input, ...rest);
    },
  ]);
  return {
    ...Object.fromEntries(readers),
    format: (name: string) => new FormatReaderNode(tables, name),
    table: (name: string) => tables.named(name),
  };
}
