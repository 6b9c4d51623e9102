import type * as definitions from "../../src/functions/all.js";
import type { FunctionSpec } from "../function.js";
import type { ParseSignatures } from "./signatures.js";

type Definitions = typeof definitions;

type SpecOf<Name extends keyof Definitions> = Definitions[Name] extends {
  readonly "~spec"?: infer Spec extends FunctionSpec;
}
  ? Spec
  : never;

/** Each built-in function, under each of its SQL names. */
export type BuiltIns = { [Name in keyof Definitions as SpecOf<Name>["names"]]: SpecOf<Name> };

export type BuiltIn<Name> = Name extends keyof BuiltIns ? Extract<BuiltIns[Name], FunctionSpec> : never;

export type SignaturesOf<Name> = ParseSignatures<BuiltIn<Name>["signatures"]>;
