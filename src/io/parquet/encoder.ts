import { loadCrc32 } from "../codecs/checksum.js";
import { zstdCompressor } from "../write/compressors.js";
import { checkAgainst } from "../options.js";
import { oneOf } from "../text/options.js";
import type { FormatFactory } from "../write/encoder.js";
import { Codec } from "./format/metadata.js";
import { SPARK_SCHEMA_KEY, toSparkType } from "./format/spark-schema.js";
import { ChunkWriter, type Compression } from "./write/chunk.js";
import { FileEncoder, type FilePlan } from "./write/file.js";
import { schemaElements } from "./write/schema.js";

/** How to write Parquet. */
export interface ParquetEncoding {
  /** How pages are compressed. The default is `"snappy"`. */
  readonly compression?: "snappy" | "gzip" | "zstd" | "none";
  /** The most rows in a row group, which is what readers skip and share among threads. The default is 131,072. */
  readonly rowGroupRows?: number;
}

type Name = NonNullable<ParquetEncoding["compression"]>;

/** As Spark names its files. */
const EXTENSIONS: Record<Name, string> = { snappy: ".snappy", gzip: ".gz", zstd: ".zstd", none: "" };

export const parquetFormat: FormatFactory<ParquetEncoding> = ({ fields }, options) => {
  checkAgainst(options, {
    compression: oneOf(...Object.keys(EXTENSIONS)),
    rowGroupRows: [(value) => Number.isInteger(value) && (value as number) > 0, "a whole number above zero"],
  });
  const { compression = "snappy", rowGroupRows = 1 << 17 } = options;
  const schema = schemaElements(fields);
  const plan: FilePlan = {
    fields,
    rowGroupRows,
    metadata: {
      version: 1,
      schema,
      notes: [{ key: SPARK_SCHEMA_KEY, value: JSON.stringify(toSparkType({ kind: "struct", fields })) }],
      // parquet-java ignores the statistics of strings unless this names a program and a version.
      createdBy: "flintset version 1.0.0",
      columnOrders: schema.filter(({ physical }) => physical !== undefined).map(() => ({ byType: {} })),
    },
    chunkWriter: async () =>
      new ChunkWriter({
        codec: Codec[compression],
        compress: await loadCompressor(compression),
        crc32: await loadCrc32(),
      }),
  };
  return { extension: `${EXTENSIONS[compression]}.parquet`, encoder: (emit) => new FileEncoder(plan, emit) };
};

async function loadCompressor(name: Name): Promise<Compression["compress"]> {
  if (name === "none") return (source) => source;
  if (name === "gzip") return (await import("node:zlib")).gzipSync;
  return name === "snappy" ? (await import("../codecs/snappy-compress.js")).snappyCompressor() : zstdCompressor();
}
