import { FlintsetError } from "../runtime/errors.js";

/** A test of an option's value, and the words for what passes it. */
export type OptionRule = readonly [test: (value: unknown) => boolean, expected: string];

/** Refuses unknown options too, since one that is misspelt or borrowed from Spark would be ignored in silence. */
export function checkAgainst(options: object, rules: Readonly<Record<string, OptionRule>>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw new FlintsetError("INVALID_OPTIONS", `there is no option '${name}'`, {
        advice: `The options are ${Object.keys(rules).join(", ")}.`,
      });
    }
    const [test, expected] = rules[name];
    if (!test(value)) throw new FlintsetError("INVALID_OPTIONS", `the option '${name}' must be ${expected}`);
  }
}
