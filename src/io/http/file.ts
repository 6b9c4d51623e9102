import { ByteBuffer } from "../../runtime/columns/bytes.js";
import { sharedBuffer } from "../../runtime/columns/shared.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { ByteStore, DataFile } from "../files/data-file.js";
import { changedError, parseContentRange, rangedStore, takeRange } from "../remote/ranges.js";
import { type Attempt, chunksOf, Transient, withRetries } from "../remote/retry.js";
import { get, type HttpTarget, httpTarget } from "./request.js";

export interface HttpLocation extends HttpTarget {
  readonly kind: "http";
  /** Differs between two states of the file, as far as the server shows. */
  readonly version: string;
}

const [PARTIAL, NOT_FOUND, OUT_OF_RANGE] = [206, 404, 416];
const MAX_DOWNLOAD_BYTES = 1 << 30;

function versionOf({ headers }: Response): string {
  return headers.get("etag")?.replace(/^W\//, "") ?? headers.get("last-modified") ?? "";
}

/** The ranges of a compressed response are not those of the file. */
function isEncoded({ headers }: Response): boolean {
  return (headers.get("content-encoding") ?? "identity") !== "identity";
}

/** Asks for one byte, and not for the head, since a signed URL is good for one method only. */
export async function listHttp(href: string, headers?: Readonly<Record<string, string>>): Promise<DataFile[]> {
  const target = httpTarget(href, headers);
  const { name } = target;
  return withRetries(name, async (attempt): Promise<DataFile[]> => {
    let response = await get(target, "0-0", [PARTIAL, OUT_OF_RANGE], attempt);
    const range = parseContentRange(response.headers.get("content-range"));
    if (response.status === PARTIAL && range !== undefined && !isEncoded(response)) {
      await takeRange(chunksOf(response.body, attempt), 0, 0, 1);
      return [
        { name, size: range.size, location: { ...target, kind: "http", version: versionOf(response) }, partition: [] },
      ];
    }
    if (response.status !== 200) response = await get(target, undefined, [], attempt);
    const data = await download(response, name, attempt);
    return [{ name, size: data.length, location: { kind: "download", data }, partition: [] }];
  });
}

async function download(response: Response, name: string, attempt: Attempt): Promise<Uint8Array> {
  const requireRoom = (bytes: number): void => {
    if (bytes <= MAX_DOWNLOAD_BYTES) return;
    const advice = "Download it, and read the copy.";
    throw new FlintsetError("LIMIT_EXCEEDED", "the server gives no ranges, and the file is over 1 GiB", {
      location: name,
      advice,
    });
  };
  requireRoom(Number(response.headers.get("content-length")));
  const whole = new ByteBuffer();
  for await (const chunk of chunksOf(response.body, attempt)) {
    requireRoom(whole.length + chunk.length);
    whole.append(chunk, 0, chunk.length);
  }
  const data = new Uint8Array(sharedBuffer(whole.length));
  data.set(whole.bytes.subarray(0, whole.length));
  return data;
}

export function openHttp(location: HttpLocation, size: number): ByteStore {
  return rangedStore(size, (start, end) =>
    withRetries(location.name, async (attempt) => {
      const response = await get(location, `${start}-${end - 1}`, [PARTIAL, NOT_FOUND, OUT_OF_RANGE], attempt);
      if (!response.ok || versionOf(response) !== location.version) throw changedError(location.name);
      // A server may send the whole file for any range.
      const whole = { start: 0, size: Number(response.headers.get("content-length") ?? size) };
      const sent = response.status === PARTIAL ? parseContentRange(response.headers.get("content-range")) : whole;
      if (sent === undefined || sent.start > start || isEncoded(response))
        throw new Transient("the server sent other bytes than were asked for");
      if (sent.size !== size) throw changedError(location.name);
      return takeRange(chunksOf(response.body, attempt), sent.start, start, end);
    }),
  );
}
