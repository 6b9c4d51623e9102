import type { Field } from "../../runtime/data-type.js";
import { ScalarEvidence } from "./scalars.js";

/** What has been seen of one column of text. */
export class TextColumn {
  readonly name: string;
  readonly values = new ScalarEvidence();
  /** How many files have it. */
  files = 0;
  hasNull = false;
  /** Whether it has text, such as NA, that is null unless the column is a string. */
  hasNullWord = false;

  constructor(name: string) {
    this.name = name;
  }

  field(files: number): Field {
    const type = this.values.type("int");
    return {
      name: this.name,
      type,
      nullable: this.hasNull || this.files < files || (this.hasNullWord && type.kind !== "string"),
    };
  }
}

/** The columns of several files, matched by name without regard to case, in the order first seen. */
export class TextColumns {
  private readonly byName = new Map<string, TextColumn>();
  private files = 0;

  addFile(names: readonly string[]): TextColumn[] {
    this.files++;
    return names.map((name) => {
      const column = this.byName.get(name.toLowerCase()) ?? new TextColumn(name);
      this.byName.set(name.toLowerCase(), column);
      column.files++;
      return column;
    });
  }

  get ragged(): boolean {
    return [...this.byName.values()].some(({ files }) => files < this.files);
  }

  fields(): Field[] {
    return [...this.byName.values()].map((column) => column.field(this.files));
  }
}
