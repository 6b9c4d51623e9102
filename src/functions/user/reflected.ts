import type { Typed } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";

/** What the source transform learns of a user's function, and passes after the call's last argument. */
export interface Reflected {
  /** The name that it has in the source. */
  readonly name?: string;
  readonly params?: readonly Typed[];
  /** For a function that yields rows, the type of one. */
  readonly returns?: Typed;
  /** An aggregate's running state. */
  readonly state?: Typed;
  /** The only properties of its row that it can read. */
  readonly reads?: readonly string[];
}

/** The error for a call that needed the source transform and ran without it. */
export function unfilled(call: string, alternative: string): FlintsetError {
  return new FlintsetError("TYPES_NOT_REFLECTED", `${call} ran without its TypeScript types, which compiling erases`, {
    advice:
      "Run the file with `flintset run` or `node --import flintset/register`, bundle it with flintset/plugin, or use " +
      `it in a query module under \`flintset build\`. With none of those, ${alternative}.`,
  });
}
