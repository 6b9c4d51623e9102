import { parseAddress } from "../../src/io/databases/address.js";
import { inferFields } from "../../src/io/databases/infer.js";
import { checkRead, type DatabaseInput } from "../../src/io/databases/options.js";
import { inferSchema } from "../../src/io/infer/infer.js";
import type { Field } from "../../src/runtime/data-type.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import { interfaceText } from "../../src/schema/interface.js";
import { importTypes } from "../type-imports.js";

interface InferOptions {
  readonly name: string;
  readonly spark?: string;
  readonly format?: string;
  readonly table?: string;
  readonly query?: string;
}

const DATABASE = /^(postgres(ql)?|mysql|mariadb|sqlite):|^(?!\w+:\/\/).*\.(db|sqlite3?)$/i;

function databaseColumns(url: string, input: DatabaseInput): Promise<readonly Field[]> {
  checkRead(input, {});
  return inferFields(parseAddress(url), input);
}

async function columnsOf(data: string, { spark: url, format, table, query }: InferOptions): Promise<readonly Field[]> {
  if (table !== undefined) return databaseColumns(data, { table });
  if (query !== undefined) return databaseColumns(data, { query });
  if (url === undefined) {
    if (DATABASE.test(data))
      throw new FlintsetError("INVALID_ARGUMENT", "a database has many tables", { advice: "Add --table or --query." });
    if (format === undefined) return (await inferSchema(data)).fields;
    throw new FlintsetError("INVALID_ARGUMENT", "--format is given without --spark", {
      advice: "A local file's format is found from the file.",
    });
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
