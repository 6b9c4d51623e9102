import type { Int } from "../schema.js";
import type { ElementOf, ItemOf, KeyOf, KindOf, NullOf, Present } from "./kinds.js";
import type { Output, Unsure, Value } from "./values.js";

/** The columns that each generator makes. */
export interface GeneratorRules<Args extends readonly Value[], Source = Args[0]["type"]> {
  explode: Exploded<Source, never>;
  explodeOuter: Exploded<Source, null>;
  posexplode: [{ name: "pos"; type: Int }, ...Exploded<Source, never>];
  posexplodeOuter: [{ name: "pos"; type: Int | null }, ...Exploded<Source, null>];
  inline: Inlined<ElementOf<Source>, NullOf<ElementOf<Source>>>;
  inlineOuter: Inlined<ElementOf<Source>, null>;
  jsonTuple: Args extends readonly [unknown, ...infer Keys]
    ? { [Index in keyof Keys]: { name: `c${Index}`; type: string | null } }
    : unknown;
}

type Exploded<Source, Nulls> =
  KindOf<Source> extends "map"
    ? [{ name: "key"; type: KeyOf<Source> | Nulls }, { name: "value"; type: ItemOf<Source> | Nulls }]
    : [{ name: "col"; type: ElementOf<Source> | Nulls }];

type Inlined<Element, Nulls> =
  KindOf<Element> extends "struct"
    ? [{ row: { [Name in keyof Present<Element>]: Present<Element>[Name] | Nulls } }]
    : unknown;

/** A generator as a value. One that makes a single column has that column's type. */
export type Generated<Columns> = Columns extends readonly unknown[]
  ? { type: Columns extends [infer Only extends Output] ? Only["type"] : unknown; facts: { outputs: Columns } }
  : Unsure;
