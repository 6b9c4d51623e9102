import { randomUUID } from "node:crypto";
import { FlintsetError } from "../../runtime/errors.js";

/** What a connection string says. */
export interface Endpoint {
  /** `host:port`, which is the only part that errors show. */
  readonly address: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly token: string | undefined;
  readonly userId: string | undefined;
  readonly userAgent: string;
  readonly sessionId: string;
  readonly maxMessageBytes: number;
  readonly keepalive:
    { readonly timeMs: number; readonly timeoutMs: number; readonly withoutCalls: boolean } | undefined;
  /** The token and the parameters that Spark does not define, which go with each request. */
  readonly headers: ReadonlyMap<string, string>;
}

const DEFAULT_PORT = "15002";
const SHAPE = /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/(;.*)?)?$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** It quotes nothing from the string, where a slip can put the token anywhere. */
function invalid(problem: string): FlintsetError {
  return new FlintsetError("INVALID_CONNECT_URL", `the connection string ${problem}`, {
    advice: "Write sc://host:port, or sc://host:port/;name=value;name=value with the values percent-encoded.",
  });
}

function parametersOf(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const pair of text.split(";").filter(Boolean)) {
    const [, name, value] = /^([\w.-]+)=(.+)$/.exec(pair) ?? [];
    if (name === undefined) throw invalid("has a parameter that is not name=value");
    if (parameters.has(name)) throw invalid("has a parameter twice");
    try {
      parameters.set(name, decodeURIComponent(value));
    } catch {
      throw invalid("has a % that starts no escape");
    }
  }
  return parameters;
}

export function parseConnectionString(url: string): Endpoint {
  const [, host, port = DEFAULT_PORT, rest = ""] = (typeof url === "string" && SHAPE.exec(url)) || [];
  if (host === undefined) throw invalid("is not a host, a port and parameters after sc://");
  if (Number(port) < 1 || Number(port) > 65_535) throw invalid("has a port that is not from 1 to 65535");
  const parameters = parametersOf(rest);
  const take = (name: string, pattern = /./s, expected = ""): string | undefined => {
    const value = parameters.get(name);
    parameters.delete(name);
    if (value === undefined || pattern.test(value)) return value;
    throw invalid(`has a ${name} that is not ${expected}`);
  };
  const flag = (name: string): boolean | undefined => {
    const value = take(name, /^(true|false)$/i, "true or false");
    return value === undefined ? undefined : value.toLowerCase() === "true";
  };
  const count = (name: string, otherwise: number): number =>
    Math.min(Number(take(name, /^[1-9]\d*$/, "a whole number above zero") ?? otherwise), 2 ** 31 - 1);

  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(host);
  const [token, useSsl] = [take("token"), flag("use_ssl")];
  const needsTls = token !== undefined && !isLoopback;
  if (needsTls && useSsl === false)
    throw invalid("has a token and use_ssl=false, which would send the token in the clear");
  const keepalive = {
    timeMs: count("grpc_keepalive_time_ms", 60_000),
    timeoutMs: count("grpc_keepalive_timeout_ms", 20_000),
    withoutCalls: flag("grpc_keepalive_without_calls") ?? true,
  };
  const settings = {
    userId: take("user_id"),
    userAgent: take("user_agent") ?? "flintset",
    sessionId: take("session_id", UUID, "a UUID") ?? randomUUID(),
    maxMessageBytes: count("grpc_max_message_size", 128 << 20),
    keepalive: flag("grpc_keepalive_enabled") === false ? undefined : keepalive,
  };
  if (token !== undefined) parameters.set("authorization", `Bearer ${token}`);
  for (const [name, value] of parameters) {
    if (/[^ -~]/.test(value) || /-bin$/i.test(name))
      throw invalid("has a token or a header that is not printable ASCII text");
  }
  return {
    address: `${host}:${Number(port)}`,
    isLoopback,
    usesTls: useSsl ?? needsTls,
    token,
    ...settings,
    headers: parameters,
  };
}
