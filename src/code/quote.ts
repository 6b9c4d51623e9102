import type { Datum } from "../runtime/columns/datum.js";

/** The only way that a user's text enters generated code. The result is also safe in a script element or a comment. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029<]|(?<=\*)\//g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A key for an object literal. Written plainly, `__proto__` would set the prototype. */
export function quoteKey(name: string): string {
  if (name === "__proto__") return `[${quote(name)}]`;
  return /^[A-Za-z_]\w*$/.test(name) ? name : quote(name);
}

/** Source text for plain data: a datum, a data type, or objects and arrays of those. */
export function quoteData(data: Datum | object | undefined): string {
  if (typeof data === "string") return quote(data);
  if (typeof data === "bigint") return `${data}n`;
  if (Object.is(data, -0)) return "-0";
  if (typeof data !== "object" || data === null) return String(data);
  if (data instanceof Uint8Array) return `new Uint8Array([${data.join(", ")}])`;
  if (Array.isArray(data)) return `[${data.map(quoteData).join(", ")}]`;
  const entries = Object.entries(data).filter(([, value]) => value !== undefined);
  return `{ ${entries.map(([key, value]) => `${quoteKey(key)}: ${quoteData(value)}`).join(", ")} }`;
}
