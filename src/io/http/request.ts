import { encodeText } from "../../runtime/columns/bytes.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type Attempt, networkFailure, Transient } from "../remote/retry.js";

/** A URL with what it takes to fetch it. Only `name` is ever shown. */
export interface HttpTarget {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  /** The URL without its user, password, query and fragment. */
  readonly name: string;
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

export function httpTarget(href: string, given: Readonly<Record<string, string>> = {}): HttpTarget {
  try {
    const url = new URL(href);
    const headers = new Headers(given);
    if (url.username !== "" || url.password !== "") {
      const pair = encodeText(decodeURIComponent(`${url.username}:${url.password}`));
      headers.set("authorization", `Basic ${btoa(String.fromCharCode(...pair))}`);
    }
    const name = url.origin + url.pathname;
    return { url: name + url.search, headers: Object.fromEntries(headers), name };
  } catch {
    throw new FlintsetError("INVALID_PATH", "an HTTP URL, or one of its headers, is not valid", {
      advice: "Pass a password through encodeURIComponent first, and keep line breaks out of headers.",
    });
  }
}

/** Sends a GET. It gives a success or one of the `expected` statuses, and throws at any other. */
export async function get(
  target: HttpTarget,
  range: string | undefined,
  expected: readonly number[],
  { signal }: Attempt,
): Promise<Response> {
  const headers = range === undefined ? target.headers : { ...target.headers, range: `bytes=${range}` };
  const response = await fetch(target.url, { headers, signal }).catch((error) => Promise.reject(networkFailure(error)));
  const { status } = response;
  if (status === 200 || expected.includes(status)) return response;
  const problem = `the server answered with status ${status}`;
  if (PASSING_STATUSES.includes(status))
    throw new Transient(problem, waitOf(response.headers.get("retry-after") ?? ""));
  const isAbsent = status === 404 || status === 410;
  throw new FlintsetError(isAbsent ? "PATH_NOT_FOUND" : "FAILED_READ_FILE", problem, {
    location: target.name,
    advice: isAbsent
      ? "Check the spelling. HTTP has no folders or globs."
      : "Check the URL, and that its token or signature has not expired.",
  });
}

/** Retry-After is a number of seconds or a date. */
function waitOf(header: string): number {
  return (/^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now()) || 0;
}
