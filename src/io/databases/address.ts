import { FlintsetError } from "../../runtime/errors.js";

/** A connection URL, as text or as a URL object. */
export type DatabaseUrl = string | { readonly href: string };

/** Where a database is, as plain data that can cross threads. */
export interface Address {
  readonly dialect: "postgres" | "mysql" | "sqlite";
  /** What the driver is given. It may hold a password, so it is never shown. */
  readonly target: string;
  /** What errors call it. */
  readonly name: string;
  readonly secrets: readonly string[];
}

const SERVER = /^(postgres(?:ql)?|mysql|mariadb):\/\/(?:([^/?#]*)@)?([^/?#@]*)([^?#@]*)(?:\?([^#@]*))?$/i;
const HOST = /^(\[[^\]]*\]|[^:]*)(:\d+)?$/;
const SQLITE_PATH = /^(?![a-z][a-z\d+.-]+:).*\.(db|sqlite3?)$/is;

export function parseAddress(url: DatabaseUrl): Address {
  const text = String(typeof url === "object" ? url?.href : url);
  const [, scheme, user = "", host, path, query] = SERVER.exec(text) ?? [];
  if (scheme !== undefined && HOST.test(host)) {
    const written = user.includes(":") ? user.slice(user.indexOf(":") + 1) : "";
    const inQuery = [...new URLSearchParams(query)].filter(([key]) => /pass/i.test(key)).map(([, value]) => value);
    const secrets = [written, decoded(written), ...inQuery].filter((secret) => secret !== "");
    return {
      dialect: /^p/i.test(scheme) ? "postgres" : "mysql",
      target: text,
      name: `${scheme}://${host}${path}`,
      secrets,
    };
  }
  const file =
    /^sqlite:(?:\/\/)?(.+)$/is.exec(text)?.[1] ?? (/^file:/i.test(text) || SQLITE_PATH.test(text) ? text : "");
  if (file !== "") return { dialect: "sqlite", target: file, name: file, secrets: [] };
  // No part of it is shown, since any part might be the password.
  throw new FlintsetError("INVALID_DATABASE_URL", "the database's URL is not understood", {
    advice:
      "Write postgres://user:password@host:port/name, mysql://…, mariadb://… or sqlite:path. " +
      "Pass a password through encodeURIComponent first.",
  });
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
