import type { Field } from "../../../runtime/data-type.js";
import { damaged, overLimit } from "../errors.js";
import { Converted, type FileMetadata, Repetition, type SchemaElement } from "../format/metadata.js";
import { intervalOf, sparkSchemaOf, type SparkType } from "../format/spark-schema.js";
import { MAX_SCHEMA_DEPTH } from "../limits.js";
import { type LeafType, leafTypeOf } from "./leaf-types.js";

/** How a value shows in the levels of the leaves below it. */
export interface Levels {
  /** The definition level from which it is not null. */
  readonly defined: number;
  /** The definition level from which it has a place in its vector: that of the innermost list's elements. */
  readonly placed: number;
  /** How many lists it is inside. An entry with a higher repetition level continues the same value. */
  readonly depth: number;
  readonly isOptional: boolean;
}

interface Named {
  readonly name: string;
  readonly levels: Levels;
  readonly metadata?: Field["metadata"];
}

export interface StoredLeaf extends Named {
  readonly kind: "leaf";
  /** Its place among a row group's chunks. */
  readonly index: number;
  readonly stored: LeafType;
}

/** An array's one child is its element, and a map's is a struct of key and value. */
export interface StoredGroup extends Named {
  readonly kind: "struct" | "array" | "map";
  readonly children: readonly StoredNode[];
}

/** A part of a file's schema, without the wrapping that Parquet puts round lists. */
export type StoredNode = StoredLeaf | StoredGroup;

interface Tree extends SchemaElement {
  readonly children: readonly Tree[];
  readonly index: number;
}

const TOP: Levels = { defined: 0, placed: 0, depth: 0, isOptional: false };

export function storedColumns(metadata: FileMetadata): readonly StoredNode[] {
  return membersOf(treeOf(metadata.schema), TOP, sparkSchemaOf(metadata));
}

export function leavesOf(node: StoredNode): StoredLeaf[] {
  return node.kind === "leaf" ? [node] : node.children.flatMap(leavesOf);
}

function treeOf(elements: readonly SchemaElement[]): Tree {
  let [next, leafCount] = [0, 0];
  function take(depth: number): Tree {
    if (depth > MAX_SCHEMA_DEPTH)
      throw overLimit(`the Parquet schema is over ${MAX_SCHEMA_DEPTH} levels deep`, "Flatten the data.");
    const element = elements[next++];
    if (element === undefined) throw damaged("the Parquet schema ends too soon");
    const children = [];
    while (children.length < (element.childCount ?? 0)) children.push(take(depth + 1));
    const isLeaf = depth > 0 && children.length === 0 && element.physical !== undefined;
    return { ...element, children, index: isLeaf ? leafCount++ : -1 };
  }
  const root = take(0);
  if (next < elements.length) throw damaged("the Parquet schema has parts that belong to no column");
  return root;
}

function optionalIn(parent: Levels, isOptional: boolean): Levels {
  return { ...parent, defined: parent.defined + +isOptional, isOptional };
}

function repeatedIn({ defined, depth }: Levels): Levels {
  return { defined: defined + 1, placed: defined + 1, depth: depth + 1, isOptional: false };
}

function partsOf(spark: SparkType | undefined): Exclude<SparkType, string> {
  return typeof spark === "object" && spark !== null ? spark : {};
}

function membersOf(group: Tree, levels: Levels, spark: SparkType | undefined): StoredNode[] {
  const { fields } = partsOf(spark);
  const known = new Map(Array.isArray(fields) ? fields.map((field) => [field?.name, field]) : []);
  return group.children.map((child) => {
    const { type, metadata } = known.get(child.name) ?? {};
    const node = nodeOf(child, levels, type);
    return metadata && typeof metadata === "object" && Object.keys(metadata).length > 0 ? { ...node, metadata } : node;
  });
}

function nodeOf(tree: Tree, parent: Levels, spark: SparkType | undefined): StoredNode {
  const { name, repetition } = tree;
  if (repetition === Repetition.optional || repetition === Repetition.required)
    return contentOf(tree, optionalIn(parent, repetition === Repetition.optional), spark);
  if (repetition !== Repetition.repeated) throw damaged(`column '${name}' has no repetition`);
  // A repeated field outside any list is a list itself.
  const element = contentOf(tree, repeatedIn(parent), partsOf(spark).elementType);
  return { kind: "array", name, levels: optionalIn(parent, false), children: [element] };
}

function contentOf(tree: Tree, levels: Levels, spark: SparkType | undefined): StoredNode {
  const { name, children, index, logical, converted } = tree;
  if (index >= 0) return { kind: "leaf", name, levels, index, stored: leafTypeOf(tree, intervalOf(spark)) };
  const isMap = logical?.map !== undefined || converted === Converted.map || converted === Converted.mapKeyValue;
  const isList = logical?.list !== undefined || converted === Converted.list;
  const [repeated] = children;
  if (!(isMap || isList) || children.length !== 1 || repeated.repetition !== Repetition.repeated)
    return { kind: "struct", name, levels, children: membersOf(tree, levels, spark) };

  const inside = repeatedIn(levels);
  const { elementType, keyType, valueType } = partsOf(spark);
  if (isMap && repeated.children.length === 2) {
    const pair = repeated.children.map((child, at) => nodeOf(child, inside, at === 0 ? keyType : valueType));
    return { kind: "map", name, levels, children: [{ kind: "struct", name, levels: inside, children: pair }] };
  }
  const element = isElement(repeated, name)
    ? contentOf(repeated, inside, elementType)
    : nodeOf(repeated.children[0], inside, elementType);
  return { kind: "array", name, levels, children: [element] };
}

/** Older writers repeat a list's element itself, with no group round it. These are the format's rules for telling. */
function isElement({ name, children }: Tree, listName: string): boolean {
  if (children.length !== 1 || children[0].repetition === Repetition.repeated) return true;
  return name === "array" || name === `${listName}_tuple`;
}
