// What operations do to a row's type. New columns are intersected, which is cheap at any length of chain; a row is
// mapped afresh only when a column goes or changes.
import type { Common, OrUnknown } from "../checker/coercion.js";
import type { PresentOr, Stored } from "../checker/kinds.js";
import type { Ambiguous, DeclaredKeys, KeysNamed } from "../checker/names.js";

/** A row of which nothing is known. The index keeps this alias, which users cannot name, out of their declarations. */
export type AnyRow = [Record<string, unknown>][0];

export type Flat<R> = R extends unknown ? { [Name in keyof R]: R[Name] } : never;

export type Without<R, Keys> = [Keys] extends [never]
  ? R
  : R extends unknown
    ? { [Name in keyof R as Name extends Keys ? never : Name]: R[Name] }
    : never;

export type Nullable<R> = R extends unknown ? { [Name in keyof R]: R[Name] | null } : never;

/** Adds columns, or replaces those of the same names. `Known` is `R`, or its constraint in a generic function. */
export type Put<R, Known, Added> = string extends keyof Added
  ? AnyRow
  : Without<R, Changed<Known, Added, keyof Added & string>> & Added;

/** A column that is replaced by one of the same name and type need not be removed. */
type Changed<Known, Added, Name extends keyof Added & string> =
  Name extends DeclaredKeys<Known>
    ? Same<Known[Name & keyof Known], Added[Name]> extends true
      ? never
      : Name
    : KeysNamed<Known, Name>;

type Same<Left, Right> = (<T>() => T extends Left ? 1 : 2) extends <T>() => T extends Right ? 1 : 2 ? true : false;

/** Makes the named columns non-nullable. */
export type Narrowed<R, Known, Names> = [Names] extends [never]
  ? R
  : WithoutNulls<R, Known, NullableKeys<Known, KeysNamed<Known, Names & string>>>;

type NullableKeys<R, Key> = Key extends keyof R
  ? unknown extends R[Key]
    ? never
    : null extends Stored<R[Key]>
      ? Key
      : never
  : never;

type WithoutNulls<R, Known, Keys> = [Keys] extends [never]
  ? R
  : R & { [Key in Keys & keyof Known]: Exclude<Known[Key], null | undefined> };

export type RenamedColumn<R, From, To extends string> = R extends unknown
  ? { [Name in keyof R as Name extends From ? To : Name]: R[Name] }
  : never;

/** The names of the left row's columns that the right row has too, in any case. */
export type Shared<Left, Right> = KeysNamed<Left, DeclaredKeys<Right> & string>;

/** The columns of two rows side by side, where a name that both have can no longer be used. */
export type Beside<Left, Right> = [Shared<Left, Right>] extends [never]
  ? Left & Right
  : Without<Left, Shared<Left, Right>> &
      Without<Right, Shared<Right, Left>> & { [Name in Shared<Left, Right>]: Ambiguous };

/** The rows of two tables together, by name. A column that one of them lacks is null there. */
export type United<Left, Right> = string extends keyof Left | keyof Right
  ? AnyRow
  : Flat<
      { [Name in keyof Left]-?: OrUnknown<Common<Stored<Left[Name]>, TypeIn<Right, Name>>> } & Nullable<
        Without<Right, Shared<Right, Left>>
      >
    >;

/** The type of the column of this name, or null if there is none. */
export type TypeIn<R, Name> = [KeysNamed<R, Name & string>] extends [never]
  ? string extends keyof R
    ? unknown
    : null
  : Stored<R[KeysNamed<R, Name & string> & keyof R]>;

/** What is left of the left table by INTERSECT or EXCEPT: its own nulls, in the types that both have in common. */
export type Compared<Left, Right> = string extends keyof Left | keyof Right
  ? AnyRow
  : {
      [Name in keyof Left]-?: OrUnknown<Common<Stored<Left[Name]>, PresentOr<TypeIn<Right, Name>, Stored<Left[Name]>>>>;
    };
