import { FlintsetError } from "../../runtime/errors.js";
import type { Address } from "./address.js";
import type { Connection, Dialect } from "./dialect.js";
import { mysql } from "./mysql/dialect.js";
import { postgres } from "./postgres/dialect.js";
import { sqlite } from "./sqlite/dialect.js";

export function dialectOf({ dialect }: Address): Dialect {
  return { postgres, mysql, sqlite }[dialect];
}

export async function connect(address: Address, access: "read" | "write"): Promise<Connection> {
  try {
    return await dialectOf(address).connect(address.target, access);
  } catch (error) {
    throw databaseError(error, address, "DATABASE_CONNECTION_FAILED");
  }
}

export async function withConnection<Result>(
  address: Address,
  access: "read" | "write",
  use: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const connection = await connect(address, access);
  try {
    return await use(connection);
  } catch (error) {
    throw databaseError(error, address);
  } finally {
    await connection.close();
  }
}

/** Keeps a driver's message and code. The error itself is dropped, since it can hold the URL and the bound values. */
export function databaseError(error: unknown, address: Address, code = "DATABASE_ERROR"): FlintsetError {
  if (error instanceof FlintsetError) return error;
  const { message = "", code: native } = error as { message?: string; code?: string };
  const said = address.secrets.reduce((text, secret) => text.replaceAll(secret, "***"), message.replace(/\.$/, ""));
  const details = { location: address.name, cause: Object.assign(new Error(said), { code: native }) };
  const { name } = dialectOf(address);
  if (native === "42P01" || native === "ER_NO_SUCH_TABLE" || said.startsWith("no such table")) {
    const advice = "Check its spelling, its case and its schema.";
    return new FlintsetError("TABLE_OR_VIEW_NOT_FOUND", `${name} says: ${said}`, { ...details, advice });
  }
  const isRefused = code === "DATABASE_CONNECTION_FAILED";
  const problem = `${isRefused ? `cannot connect to ${name}` : `${name} says`}: ${said}${native ? ` (${native})` : ""}`;
  const advice = isRefused ? "Check the URL, and that the database is there and lets you in." : undefined;
  return new FlintsetError(code, problem, { ...details, advice });
}
