import { CHOICES, templatesFor, TRANSCENDENTAL, UNIONS } from "./grammar.js";
import { COLUMNS, LITERALS } from "./values.js";

const MAX_DEPTH = 3;

/** Makes tables and well-typed expressions over them, the same ones for the same seed. */
export class Generator {
  #state;

  constructor(seed) {
    this.#state = BigInt(seed);
  }

  /** Whether something with this probability happens. */
  chance(probability) {
    return this.#next() < probability;
  }

  pick(items) {
    return items[Math.floor(this.#next() * items.length)];
  }

  /** A FROM item whose `id` counts its rows. Some of its columns hold no null, and so are not nullable. */
  table(rowCount) {
    const columns = COLUMNS.map(({ values }) => {
      const nullShare = this.pick([0, 0.2, 0.2]);
      return Array.from({ length: rowCount }, (_, id) =>
        id > 0 && this.chance(nullShare) ? "NULL" : this.pick(values),
      );
    });
    const rows = Array.from(
      { length: rowCount },
      (_, id) => `(${id}, ${columns.map((cells) => cells[id]).join(", ")})`,
    );
    return `VALUES ${rows.join(", ")} AS t(id, ${COLUMNS.map(({ name }) => name).join(", ")})`;
  }

  /** @returns {{ sql: string, parts: object[], isTranscendental?: boolean }} `parts` are the expressions in it */
  expression() {
    const depth = 1 + Math.floor(this.#next() * MAX_DEPTH);
    if (this.chance(0.05))
      return { ...this.#fill(this.pick(TRANSCENDENTAL), "floating", depth), isTranscendental: true };
    const kind = this.pick([...UNIONS.any, ...UNIONS.number, "boolean", "string"]);
    return this.#fill(this.pick(templatesFor(kind)), kind, depth);
  }

  #fill(template, kind, depth) {
    const parts = [];
    const sql = template.replace(/(?<!\\p)\{(\w+)\}/g, (_, hole) => {
      if (hole in CHOICES) return this.pick(CHOICES[hole]);
      parts.push(this.#operand(hole === "T" ? kind : hole in UNIONS ? this.pick(UNIONS[hole]) : hole, depth - 1));
      return parts.at(-1).sql;
    });
    return { sql, parts };
  }

  #operand(kind, depth) {
    if (depth > 0 && this.chance(0.7)) return this.#fill(this.pick(templatesFor(kind)), kind, depth);
    const column = this.pick(COLUMNS.filter((candidate) => candidate.kind === kind));
    if (this.chance(0.75)) return { sql: column.name, parts: [] };
    return { sql: this.pick(kind in LITERALS && this.chance(0.6) ? LITERALS[kind] : column.values), parts: [] };
  }

  /** The high bits of a 64-bit linear congruential generator, with Knuth's constants. */
  #next() {
    this.#state = BigInt.asUintN(64, this.#state * 6364136223846793005n + 1442695040888963407n);
    return Number(this.#state >> 32n) / 2 ** 32;
  }
}
