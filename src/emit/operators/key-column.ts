import { append, typeConstant } from "../../code/access.js";
import { scalarValue, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Attribute } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import { INT } from "../../schema/data-types.js";
import type { KernelEmitter } from "../kernel-emitter.js";
import { appendKey } from "./append-key.js";
import type { Interned } from "./group-lookup.js";

/** A key is both in an index and in its column, and both grow by doubling. */
const KEY_COPIES = 3;

/** Each group's value of one key. A string is kept as its number in an Interner, and leaves as a dictionary's entry. */
export class KeyColumn {
  private readonly builder: string;
  private readonly isText: boolean;
  private interner: string | undefined;

  constructor(
    private readonly kernel: KernelEmitter,
    readonly attribute: Attribute,
  ) {
    this.isText = layoutOf(attribute.type) === "bytes";
    const type = typeConstant(kernel, this.isText ? INT : attribute.type);
    const loan = kernel.released(kernel.state(`new ${rt("Loan")}()`, "loan"));
    this.builder = kernel.state(`new ${rt("ColumnBuilder")}(${type}, 8, ${loan}.allocate)`, `${attribute.name}Keys`);
  }

  /** Code for the memory that it takes. */
  get heldBytes(): string {
    const own = `${KEY_COPIES} * ${this.builder}.usedBytes()`;
    return this.interner ? `${own} + 2 * ${this.interner}.bytes.length` : own;
  }

  append(value: Value, interned: Interned | undefined): void {
    const { kernel, builder } = this;
    if (this.isText) {
      this.interner = interned!.interner;
      return append(kernel, builder, scalarValue(INT, interned!.word, value.isNull));
    }
    appendKey(kernel, builder, value);
  }

  /** Code for a vector of all the groups' values. */
  get vector(): string {
    return this.isText ? `${this.interner}.stringsOf(${this.builder}.view())` : `${this.builder}.view()`;
  }
}
