import { defineScalar } from "../definition.js";
import { appendedBy } from "./common.js";

/** A string in lower case, by Unicode's rules and whatever the locale. */
export const lower = defineScalar({
  names: ["lower", "lcase"],
  signatures: ["(string) => string"],
  neverFails: true,
  emit: appendedBy("appendLower"),
  examples: [["lower('ÉCOLE')", "école"]],
});

/** A string in upper case, by Unicode's rules and whatever the locale. */
export const upper = defineScalar({
  names: ["upper", "ucase"],
  signatures: ["(string) => string"],
  neverFails: true,
  emit: appendedBy("appendUpper"),
  examples: [["upper('straße')", "STRASSE"]],
});

/** A string with a capital at the start of each word, and the rest in lower case. Only spaces separate words. */
export const initcap = defineScalar({
  names: ["initcap"],
  signatures: ["(string) => string"],
  neverFails: true,
  emit: appendedBy("appendInitcap"),
  examples: [["initcap('WHITE T-LIGHT HOLDER')", "White T-light Holder"]],
});
