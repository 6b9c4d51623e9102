import type { Row } from "./checker/kinds.js";
import type { Column } from "./column.js";
import type { Receiver } from "./dataset/inputs.js";
import type { CompiledQuery, TableInput } from "./result.js";

/** A value that is given each time a query runs. Inside the query it is a column. */
export interface Param<out T> extends Column<T> {
  /** For the compiler only. */
  readonly "~param": { readonly value: T };
}

/** What a caller gives for each of a query's inputs. */
type Given<Input> = {
  readonly [Name in keyof Input]: Input[Name] extends { readonly "~param": { readonly value: infer T } }
    ? T
    : Input[Name] extends { readonly "~row"?: { readonly row: infer R } }
      ? TableInput<R>
      : never;
};

/** A query over the tables and parameters of `Input`, whose rows have the type `R`. Call it to run it. */
export interface Query<Input, out R> extends CompiledQuery<Given<Input>, R> {
  /** For the compiler only. */
  readonly "~query"?: { readonly input: Input; readonly row: R };
}

/** The type of `query`. */
export type QueryFunction = <Input, R>(
  build: (input: Input) => Receiver<R, unknown>,
  options?: {
    /** The zone of timestamps that name none, UTC unless given. */
    readonly timeZone?: string;
  },
) => Query<Input, Row<R>>;
