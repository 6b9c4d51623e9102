import { type DataType, elementOf, type Field, type Typed, typeName } from "../../../runtime/data-type.js";
import { FlintsetError } from "../../../runtime/errors.js";
import { indexOfName } from "../../names.js";
import { converterFor, type Reading } from "./convert.js";
import { leavesOf, type Levels, type StoredLeaf, type StoredNode } from "./schema.js";

/** How to make the vectors of a declared column, or of a part of one. */
export interface Part extends Typed {
  readonly path: string;
  /** The leaf to take levels from, and for a primitive its values. Without one, every value is null. */
  readonly from?: { readonly leaf: number; readonly levels: Levels };
  readonly children: readonly Part[];
}

export interface WantedLeaf {
  readonly node: StoredLeaf;
  readonly path: string;
  /** Absent when only its levels are needed. */
  readonly type?: DataType;
  /** Whether it is a whole column, and so may stay a dictionary. */
  readonly isColumn: boolean;
}

export interface Projection {
  readonly parts: readonly Part[];
  readonly leaves: readonly WantedLeaf[];
}

export interface Matching extends Reading {
  readonly caseSensitive: boolean;
  readonly allowMissingColumns: boolean;
}

/** Matches declared columns with stored ones, and throws now where no stored value could fit. */
export function project(stored: readonly StoredNode[], columns: readonly Field[], matching: Matching): Projection {
  const leaves: WantedLeaf[] = [];

  function members(nodes: readonly StoredNode[], fields: readonly Field[], prefix: string): Part[] {
    const names = nodes.map(({ name }) => name);
    return fields.map((field) => {
      const path = prefix + field.name;
      const mayLack = matching.allowMissingColumns && field.nullable;
      const subject = { holder: "the Parquet file", path, mayLack };
      return partOf(nodes[indexOfName(names, field.name, matching.caseSensitive, subject)], field, path);
    });
  }

  function partOf(node: StoredNode | undefined, { type, nullable }: Typed, path: string): Part {
    const leaf = leaves.length;
    if (node === undefined || (node.kind === "leaf" && node.stored.type.kind === "null" && nullable))
      return { path, type, nullable, children: [] };
    let children: Part[] = [];
    if (node.kind === "leaf") {
      if (converterFor(node.stored, type, path, matching) === undefined) throw mismatch(path, type, node);
      leaves.push({ node, path, type, isColumn: stored.includes(node) });
    } else if (type.kind === "struct" && node.kind === "struct") {
      children = members(node.children, type.fields, `${path}.`);
    } else if (type.kind === "array" && node.kind === "array") {
      children = [partOf(node.children[0], elementOf(type), `${path}[]`)];
    } else if (type.kind === "map" && node.kind === "map") {
      children = [entriesOf(node.children[0], elementOf(type), path)];
    } else throw mismatch(path, type, node);
    if (leaves.length === leaf) {
      const [witness] = leavesOf(node);
      if (witness === undefined) throw mismatch(path, type, node);
      leaves.push({ node: witness, path, isColumn: false });
    }
    return { path, type, nullable, from: { leaf, levels: node.levels }, children };
  }

  /** Writers disagree on what a map's keys and values are called, so those go by position. */
  function entriesOf(node: StoredNode, entry: Typed, path: string): Part {
    if (node.kind !== "struct") return partOf(node, entry, path);
    const children = node.children.map((child, at) => ({ ...child, name: at === 0 ? "key" : "value" }));
    return partOf({ ...node, children }, entry, path);
  }

  return { parts: members(stored, columns, ""), leaves };
}

function mismatch(path: string, declared: DataType, node: StoredNode): FlintsetError {
  const stored = node.kind === "leaf" ? typeName(node.stored.type) : node.kind;
  return new FlintsetError(
    "CANNOT_UP_CAST_DATATYPE",
    `column '${path}' is declared as ${typeName(declared)}, but is stored as ${stored}`,
    { advice: "Declare it as it is stored, and cast it in the query." },
  );
}
