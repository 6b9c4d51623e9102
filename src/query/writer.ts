import type { DatabaseUrl } from "../io/databases/address.js";
import type { DatabaseWriteOptions, TableName } from "../io/databases/options.js";
import type { FormatName } from "../io/write/formats.js";
import type { WriteOptions } from "../io/write/options.js";
import type { WrittenQuery } from "../io/write/write-table.js";

/** What `write` is at run time. types/writer.ts has its signatures. The code that writes is loaded on first use. */
export class TableWriter {
  constructor(
    private readonly query: () => WrittenQuery,
    private readonly settings: WriteOptions = {},
  ) {}

  mode(mode: WriteOptions["mode"]): TableWriter {
    return new TableWriter(this.query, { ...this.settings, mode });
  }

  partitionBy(...partitionBy: string[]): TableWriter {
    return new TableWriter(this.query, { ...this.settings, partitionBy });
  }

  csv(path: unknown, options?: WriteOptions): Promise<void> {
    return this.save("csv", path, options);
  }

  json(path: unknown, options?: WriteOptions): Promise<void> {
    return this.save("json", path, options);
  }

  parquet(path: unknown, options?: WriteOptions): Promise<void> {
    return this.save("parquet", path, options);
  }

  avro(path: unknown, options?: WriteOptions): Promise<void> {
    return this.save("avro", path, options);
  }

  arrow(path: unknown, options?: WriteOptions): Promise<void> {
    return this.save("arrow", path, options);
  }

  async database(url: DatabaseUrl, table: TableName, options: DatabaseWriteOptions = {}): Promise<void> {
    const query = this.query();
    const { writeDatabase } = await import("../io/databases/write.js");
    return writeDatabase(query, url, table, { ...this.settings, ...options, mode: options.mode ?? this.settings.mode });
  }

  private async save(format: FormatName, path: unknown, options: WriteOptions = {}): Promise<void> {
    const query = this.query();
    const { mode = this.settings.mode, partitionBy = this.settings.partitionBy } = options;
    const merged = { ...options, mode, partitionBy };
    return (
      query.save?.(format, path, merged) ??
      (await import("../io/write/write-table.js")).writeTable(query, format, path, merged)
    );
  }
}
