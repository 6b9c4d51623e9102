import type { Definition } from "../functions/definition.js";
import { scalarDefinition } from "../functions/user/scalar.js";
import type { Typed } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";

/** A function that Spark has and Flintset does not, such as a Hive UDF. */
export interface ClusterFunction {
  readonly name: string;
  readonly params: readonly Typed[];
  readonly returns: Typed;
}

const declared = new WeakMap<object, ClusterFunction>();

export function clusterFunctionOf(definition: object): ClusterFunction | undefined {
  return declared.get(definition);
}

/** Its calls are checked as those of a UDF are. */
export function defineClusterFunction(fn: ClusterFunction): Definition {
  const label = `Spark's function '${fn.name}'`;
  const definition = {
    ...scalarDefinition({ ...fn, label, implementation: fn }, true),
    emit(): never {
      throw new FlintsetError("FUNCTION_ONLY_ON_SPARK", `${label} is in a step that runs here`, {
        advice: "Use it on a Dataset of the Spark session, and in another step than any JavaScript function.",
      });
    },
  } as Definition;
  declared.set(definition, fn);
  return definition;
}
