import type { Accept, IsExact } from "../checker/values.js";
import type { Argument, NodeOf } from "../column.js";
import type { Dataset } from "../dataset/dataset.js";
import type { Receiver } from "../dataset/inputs.js";
import type { RowOfOutputs } from "../dataset/outputs.js";
import type { AnyRow } from "../dataset/rows.js";
import type { Environment, Query, Table } from "./queries.js";
import type { Next } from "./tokens.js";

type Passed = Readonly<Record<string, Receiver<unknown, unknown> | { readonly "~user": unknown }>>;

/** The type of `sql`. */
export type SqlStatement = <
  const Text extends string,
  Tables extends Passed = Record<never, never>,
  const Params extends Readonly<Record<string, Argument>> = Record<never, never>,
>(
  text: Accept<Text, Statement<Text, Tables, Params>["failures"]>,
  tables?: Tables,
  params?: Params,
) => Dataset<Statement<Text, Tables, Params>["row"]>;

type Catalog<Tables> = {
  [Name in keyof Tables as Tables[Name] extends { readonly "~user": unknown } ? never : Name]: Tables[Name] extends {
    readonly "~row"?: { readonly row: infer R };
  }
    ? R
    : AnyRow;
};

type Functions<Tables> = {
  [Name in keyof Tables as Tables[Name] extends { readonly "~user": unknown } ? Name : never]: Tables[Name];
};

type Unfollowed = { row: Record<string, unknown>; columns: []; failures: never };

/** A mistake counts only where the whole statement was followed. */
export type Statement<Text extends string, Tables, Params> =
  IsExact<Text> extends false
    ? Unfollowed
    : Query<
          Text,
          Environment<
            Catalog<Tables>,
            { functions: Functions<Tables>; params: { [Name in keyof Params]: NodeOf<Params[Name]> } },
            []
          >
        > extends infer Read extends Table
      ? Next<Read["rest"]>[0] extends "" | ";"
        ? { row: RowOfOutputs<Read["columns"]>; columns: Read["columns"]; failures: Read["failures"] }
        : Unfollowed
      : Unfollowed;
