import { inferSchema } from "../../src/io/infer/infer.js";
import type { Field } from "../../src/runtime/data-type.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import { interfaceText } from "../../src/schema/interface.js";
import { importTypes } from "../type-imports.js";

interface InferOptions {
  readonly name: string;
  readonly spark?: string;
  readonly format?: string;
}

async function columnsOf(data: string, { spark: url, format }: InferOptions): Promise<readonly Field[]> {
  if (url === undefined) {
    if (format === undefined) return (await inferSchema(data)).fields;
    throw new FlintsetError("INVALID_ARGUMENT", "--format is given without --spark", { advice: "A local file's format is found from the file." });
  }
  const spark = await (await import("../../src/spark.js")).connect(url);
  try {
    const frame = await (format === undefined ? spark.read.table(data) : spark.read.format(format).load(data));
    return frame.schema.fields;
  } finally {
    await spark.close();
  }
}

export async function infer(data: string, options: InferOptions): Promise<void> {
  const { name } = options;
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) {
    throw new FlintsetError("INVALID_ARGUMENT", `'${name}' cannot be the name of an interface`, {
      advice: "Give --name an identifier, such as Sale.",
    });
  }
  const { text, brands } = interfaceText(name, await columnsOf(data, options));
  console.log([...importTypes(brands, "flintset"), text].join("\n\n"));
}
