import * as builders from "../functions/all.js";
import { type Definition, definitionOf } from "../functions/definition.js";
import type { AggregateCall, Call } from "../plan/expression.js";

let byName: Map<string, Definition> | undefined;

/** The built-in functions, under each of their SQL names. */
export function builtIns(): ReadonlyMap<string, Definition> {
  byName ??= new Map(
    Object.values(builders).flatMap((builder) => {
      const definition = definitionOf(builder);
      return definition?.names.map((name) => [name, definition] as const) ?? [];
    }),
  );
  return byName;
}

export function definitionFor<Kind extends Definition["kind"] = Definition["kind"]>(
  call: Call | AggregateCall,
): Extract<Definition, { kind: Kind }> {
  return (call.implementation ?? builtIns().get(call.name)) as Extract<Definition, { kind: Kind }>;
}
