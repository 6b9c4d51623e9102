import type { ServiceError } from "@grpc/grpc-js";
import { type ErrorDetails, FlintsetError } from "../../runtime/errors.js";
import { decode } from "../protocol/codec.js";
import type { Endpoint } from "./connection-string.js";

/** Starts the message of an error that a translated plan raises. Its details follow, as JSON. */
export const RAISED_MARK = "flintset:";
/** Names the expression that overflows where a Long passes 2^53. */
export const LONG_CHECK = "Long check";
export const UNAVAILABLE = "SPARK_UNAVAILABLE";

const STATUS = {
  cancelled: 1,
  deadline: 4,
  denied: 7,
  exhausted: 8,
  unimplemented: 12,
  internal: 13,
  unavailable: 14,
  unauthenticated: 16,
};

function errorClassOf({ metadata, details }: ServiceError): string | undefined {
  const [status] = metadata?.get("grpc-status-details-bin") ?? [];
  const infos = status instanceof Uint8Array ? (decode("google.rpc.Status", status).details ?? []) : [];
  const info = infos.find(({ type_url }) => type_url?.endsWith("/google.rpc.ErrorInfo"))?.value;
  const stated = info && decode("google.rpc.ErrorInfo", info).metadata?.find(({ key }) => key === "errorClass")?.value;
  return stated ?? /^\[([A-Z_][A-Z\d_.]+)\]/.exec(details)?.[1];
}

function raisedDetails(message: string): ErrorDetails | undefined {
  const json = new RegExp(`${RAISED_MARK}(\\{.*\\})`).exec(message)?.[1];
  try {
    return json && JSON.parse(json);
  } catch {
    return undefined;
  }
}

function detailsOfFailure(code: string, message: string): ErrorDetails {
  const raised = code === "USER_RAISED_EXCEPTION" && raisedDetails(message);
  if (raised) return raised;
  const [, fragment, site] = /^== DataFrame ==\n"(.*)" was called from\n(.*)/m.exec(message) ?? [];
  const location = site || undefined;
  if (code === "ARITHMETIC_OVERFLOW" && fragment === LONG_CHECK) {
    const advice = "Declare it as bigint, or cast it to that, which has all 64 bits.";
    return { code: "LONG_PRECISION_LOSS", problem: "a Long is past ±2^53", location, advice };
  }
  // What follows the state is a plan or a stack, in generated names.
  const text = message.replace(`[${code}] `, "").split(/\s*(?:SQLSTATE: |\n== DataFrame ==)/)[0];
  return { code, problem: `Spark failed: ${text.trim().replace(/\.$/, "")}`, location };
}

function detailsOf(error: ServiceError, { address }: Endpoint, message: string): ErrorDetails {
  const errorClass = errorClassOf(error);
  const isLost =
    errorClass === "INVALID_CURSOR.DISCONNECTED" ||
    (errorClass === undefined &&
      ([STATUS.unavailable, STATUS.cancelled, STATUS.deadline].includes(error.code) ||
        (error.code === STATUS.internal && message.includes("RST_STREAM"))));
  if (isLost) {
    const advice = "Check that a Spark Connect server listens there, and whether it expects TLS (use_ssl=true).";
    return { code: UNAVAILABLE, problem: `cannot reach Spark at ${address} (${message.trim()})`, advice };
  }
  if (errorClass !== undefined) return detailsOfFailure(errorClass, message);
  switch (error.code) {
    case STATUS.unauthenticated:
    case STATUS.denied:
      return {
        code: "SPARK_ACCESS_DENIED",
        problem: `Spark at ${address} refused access (${message})`,
        advice: "Check the token in the connection string.",
      };
    case STATUS.exhausted:
      return {
        code: "SPARK_LIMIT_EXCEEDED",
        problem: `a limit was passed on the way to or from Spark (${message})`,
        advice:
          "Put large tables where the cluster can read them, or raise grpc_max_message_size and the server's limit.",
      };
    case STATUS.unimplemented:
      return {
        code: "SPARK_UNSUPPORTED",
        problem: `the server at ${address} lacks a part of Spark Connect (${message})`,
        advice: "Connect to Spark 4.",
      };
    default:
      return detailsOfFailure("SPARK_ERROR", message);
  }
}

/** It has no `cause`, since gRPC's error holds the server's words and headers as they came, perhaps with the token. */
export function errorOf(error: ServiceError, endpoint: Endpoint): FlintsetError {
  const { token } = endpoint;
  const secrets = token === undefined ? [] : [token, encodeURIComponent(token)];
  const message = secrets.reduce((text, secret) => text.replaceAll(secret, "***"), error.details ?? error.message);
  const { code, problem, ...rest } = detailsOf(error, endpoint, message);
  return new FlintsetError(code, problem, rest);
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof FlintsetError && error.code === code;
}
