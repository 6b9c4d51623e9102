import { FlintsetError } from "../../runtime/errors.js";
import { damaged, tooLarge } from "./errors.js";

const MAX_DEPTH = 200;
const MAX_NODES = 100_000;
const PRIMITIVES = ["null", "boolean", "int", "long", "float", "double", "bytes", "string"] as const;

type Json = Readonly<Record<string, unknown>>;

type Shape =
  | { readonly kind: (typeof PRIMITIVES)[number] }
  | { readonly kind: "fixed"; readonly size: number }
  | { readonly kind: "enum"; readonly symbols: readonly string[] }
  | { readonly kind: "array" | "map"; readonly item: AvroType }
  | { readonly kind: "record"; readonly fields: readonly AvroField[] }
  | { readonly kind: "union"; readonly branches: readonly AvroType[] };

/** A type of the writer's schema, with its names resolved. */
export type AvroType = Shape & {
  /** As it was written, for its logical type. */
  readonly json: Json;
  /** How many types it is made of, itself included, and how deep they go. */
  readonly nodes: number;
  readonly depth: number;
};

export interface AvroField {
  readonly name: string;
  readonly type: AvroType;
}

export function parseAvroSchema(text: string): AvroType {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw damaged("the schema is not JSON", cause);
  }
  return new SchemaParser().parse(json, "", 0);
}

class SchemaParser {
  /** A record is here as undefined until its fields have been read. */
  private readonly named = new Map<string, AvroType | undefined>();

  parse(schema: unknown, namespace: string, depth: number): AvroType {
    if (depth > MAX_DEPTH) throw tooDeep();
    const inner = (part: unknown, space = namespace): AvroType => this.parse(part, space, depth + 1);
    if (Array.isArray(schema)) {
      const branches = schema.map((branch) => inner(branch));
      if (branches.some(({ kind }) => kind === "union")) throw malformed("a union");
      return measured({ kind: "union", branches }, {}, branches);
    }
    const json = (typeof schema === "string" ? { type: schema } : (schema ?? {})) as Json;
    const { type } = json;
    if (typeof type === "object") return inner(type);
    if (typeof type !== "string") throw malformed("a type");
    const primitive = PRIMITIVES.find((kind) => kind === type);
    if (primitive) return measured({ kind: primitive }, json);
    if (schema === type || !["array", "map", "record", "error", "enum", "fixed"].includes(type))
      return this.lookUp(type, namespace);
    if (type === "array" || type === "map") {
      const item = inner(type === "array" ? json.items : json.values);
      return measured({ kind: type, item }, json, [item]);
    }
    if (typeof json.name !== "string") throw malformed("a named type");
    const name = fullName(json.name, typeof json.namespace === "string" ? json.namespace : namespace);
    this.named.set(name, undefined);
    const defined = namedType(json, (part) => inner(part, name.slice(0, Math.max(0, name.lastIndexOf(".")))));
    this.named.set(name, defined);
    return defined;
  }

  private lookUp(name: string, namespace: string): AvroType {
    const known = [fullName(name, namespace), name].find((candidate) => this.named.has(candidate));
    if (known === undefined) throw damaged(`the schema uses the unknown type ${JSON.stringify(name.slice(0, 80))}`);
    const type = this.named.get(known);
    if (type !== undefined) return type;
    throw new FlintsetError(
      "INCOMPATIBLE_AVRO_SCHEMA",
      `the record ${JSON.stringify(known.slice(0, 80))} contains itself, which no SQL type can`,
      {
        advice: "Write the data with a schema of fixed depth.",
      },
    );
  }
}

function namedType(json: Json, parse: (part: unknown) => AvroType): AvroType {
  const { type, size, symbols, fields } = json;
  if (type === "fixed") {
    if (typeof size !== "number" || size !== (size | 0) || size < 0) throw malformed("a fixed type");
    return measured({ kind: type, size }, json);
  }
  if (type === "enum") {
    if (!Array.isArray(symbols) || symbols.some((symbol) => typeof symbol !== "string")) throw malformed("an enum");
    return measured({ kind: type, symbols }, json);
  }
  if (!Array.isArray(fields) || fields.some((field) => typeof field?.name !== "string")) throw malformed("a record");
  const members = fields.map((field) => ({ name: field.name as string, type: parse(field.type) }));
  return measured(
    { kind: "record", fields: members },
    json,
    members.map((member) => member.type),
  );
}

/** A name that is used twice counts twice, since a few lines could otherwise stand for billions of columns. */
function measured(shape: Shape, json: Json, parts: readonly AvroType[] = []): AvroType {
  const nodes = parts.reduce((sum, part) => sum + part.nodes, 1);
  const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0);
  if (nodes > MAX_NODES) throw tooLarge(`the schema has more than ${MAX_NODES} types`);
  if (depth > MAX_DEPTH) throw tooDeep();
  return { ...shape, json, nodes, depth };
}

function fullName(name: string, namespace: string): string {
  return name.includes(".") || namespace === "" ? name : `${namespace}.${name}`;
}

function malformed(what: string): FlintsetError {
  return damaged(`${what} in the schema is malformed`);
}

function tooDeep(): FlintsetError {
  return tooLarge(`the schema is more than ${MAX_DEPTH} levels deep`);
}
