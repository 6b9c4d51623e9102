import type { KeySets } from "../analyzer/grouping-sets.js";
import type { PivotClauses } from "../analyzer/pivot.js";
import type { UnpivotClauses } from "../analyzer/unpivot.js";
import type { Syntax, WindowSyntax } from "../plan/syntax.js";

/** A statement as it was written, before its names have met any table. */
export type Statement =
  | { readonly kind: "query"; readonly query: Query }
  | { readonly kind: "createView"; readonly view: NamedQuery; readonly replace: boolean }
  | { readonly kind: "dropView"; readonly name: string; readonly ifExists: boolean }
  | { readonly kind: "set"; readonly key: string; readonly value: string };

/** A view or a common table expression. */
export interface NamedQuery {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Query;
}

export type SortKey = Extract<Syntax, { kind: "order" }>;

/** Anything that gives rows: a whole query, or a part of a FROM clause. */
export type Query =
  | Select
  | Join
  | SetOperation
  | LateralView
  | { readonly kind: "table"; readonly name: string }
  | { readonly kind: "values"; readonly rows: readonly (readonly Syntax[])[] }
  /** `range(10)` or a generator, in FROM. */
  | { readonly kind: "tableFunction"; readonly call: Syntax }
  | { readonly kind: "aliased"; readonly input: Query; readonly alias: TableAlias }
  | { readonly kind: "pivot"; readonly input: Query; readonly clauses: PivotClauses }
  | { readonly kind: "unpivot"; readonly input: Query; readonly clauses: UnpivotClauses }
  | { readonly kind: "with"; readonly definitions: readonly NamedQuery[]; readonly input: Query }
  | { readonly kind: "sort"; readonly input: Query; readonly keys: readonly SortKey[] }
  | { readonly kind: "limit"; readonly input: Query; readonly limit?: Syntax; readonly offset?: Syntax };

/** A derived table with no alias has no name, and still hides the names of the tables inside it. */
export interface TableAlias {
  readonly name?: string;
  readonly columns?: readonly string[];
}

export interface Select {
  readonly kind: "select";
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: Query;
  readonly where?: Syntax;
  readonly groupBy?: readonly Syntax[];
  readonly groupingSets?: KeySets;
  readonly having?: Syntax;
  readonly windows?: ReadonlyMap<string, WindowSyntax | string>;
}

export type SelectItem = Syntax | StarExcept;

/** `* EXCEPT (a, s.x)` */
export interface StarExcept {
  readonly kind: "starExcept";
  readonly parts: readonly string[];
  readonly except: readonly (readonly string[])[];
}

export interface Join {
  readonly kind: "join";
  readonly type: "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti";
  readonly left: Query;
  readonly right: Query;
  readonly on?: Syntax;
  readonly using?: readonly string[] | "natural";
  /** Whether the right side can read the left side's columns. */
  readonly isLateral?: boolean;
}

export interface SetOperation {
  readonly kind: "setOperation";
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  readonly left: Query;
  readonly right: Query;
}

export interface LateralView {
  readonly kind: "lateralView";
  readonly input: Query;
  readonly call: Syntax;
  readonly outer: boolean;
  readonly alias: TableAlias;
}
