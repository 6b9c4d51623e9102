import { addAbortListener } from "node:events";
import type * as Grpc from "@grpc/grpc-js";
import { loadPeer } from "../../io/remote/peer.js";
import { decode, encode, type Message } from "../protocol/codec.js";
import { METHODS } from "../protocol/messages.js";
import type { Endpoint } from "./connection-string.js";
import { errorOf } from "./errors.js";

export type Method = keyof typeof METHODS;
export type Request<Name extends Method> = Message<(typeof METHODS)[Name][0]>;
export type Response<Name extends Method> = Message<(typeof METHODS)[Name][1]>;

const asIs = (bytes: Buffer): Buffer => bytes;
const pathOf = (method: Method): string => `/spark.connect.SparkConnectService/${method}`;

function optionsOf({ maxMessageBytes, keepalive, isLoopback }: Endpoint): Grpc.ChannelOptions {
  return {
    "grpc.max_receive_message_length": maxMessageBytes,
    "grpc.max_send_message_length": maxMessageBytes,
    "grpc.initial_reconnect_backoff_ms": 100,
    "grpc.max_reconnect_backoff_ms": 2000,
    "grpc.use_local_subchannel_pool": 1,
    "grpc.service_config_disable_resolution": 1,
    "grpc.enable_http_proxy": isLoopback ? 0 : 1,
    ...(keepalive && {
      "grpc.keepalive_time_ms": keepalive.timeMs,
      "grpc.keepalive_timeout_ms": keepalive.timeoutMs,
      "grpc.keepalive_permit_without_calls": Number(keepalive.withoutCalls),
    }),
  };
}

/** Carries messages to and from one session of a server. Its fields are private so that logging it shows no token. */
export class Channel {
  /** Once it is known, a server that has restarted refuses requests, and does not start the session afresh. */
  serverSessionId: string | undefined;
  readonly #endpoint: Endpoint;
  readonly #client: Grpc.Client;
  readonly #headers: Grpc.Metadata;

  constructor(endpoint: Endpoint, ca?: string | Uint8Array) {
    const grpc = loadPeer<typeof Grpc>("@grpc/grpc-js", "connecting to Spark");
    const { createSsl, createInsecure } = grpc.credentials;
    const credentials = endpoint.usesTls ? createSsl(ca === undefined ? null : Buffer.from(ca)) : createInsecure();
    this.#endpoint = endpoint;
    this.#client = new grpc.Client(`dns:${endpoint.address}`, credentials, optionsOf(endpoint));
    this.#headers = new grpc.Metadata();
    for (const [name, value] of endpoint.headers) this.#headers.set(name, value);
  }

  call<Name extends Method>(
    method: Name,
    request: Request<Name>,
    { timeout, signal }: { timeout?: number; signal?: AbortSignal } = {},
  ): Promise<Response<Name>> {
    const options = timeout === undefined ? {} : { deadline: Date.now() + timeout };
    const bytes = this.encode(method, request);
    return new Promise<Buffer>((resolve, reject) => {
      const call = this.#client.makeUnaryRequest(
        pathOf(method),
        asIs,
        asIs,
        bytes,
        this.#headers,
        options,
        (error, response) => {
          listener?.[Symbol.dispose]();
          if (error) reject(errorOf(error, this.#endpoint));
          else resolve(response!);
        },
      );
      const listener = signal && addAbortListener(signal, () => call.cancel());
    }).then((response) => decode(METHODS[method][1], response) as Response<Name>);
  }

  /** Responses are read from the socket only as they are asked for. */
  async *stream<Name extends Method>(
    method: Name,
    request: Request<Name>,
    signal: AbortSignal,
  ): AsyncGenerator<Response<Name>> {
    const call = this.#client.makeServerStreamRequest(
      pathOf(method),
      asIs,
      asIs,
      this.encode(method, request),
      this.#headers,
    );
    // Cancelling raises an error, which nobody may be left to hear.
    call.on("error", () => {});
    const listener = addAbortListener(signal, () => call.cancel());
    try {
      for await (const response of call) yield decode(METHODS[method][1], response) as Response<Name>;
    } catch (error) {
      throw errorOf(error as Grpc.ServiceError, this.#endpoint);
    } finally {
      listener[Symbol.dispose]();
      call.cancel();
    }
  }

  close(): void {
    this.#client.close();
  }

  private encode<Name extends Method>(method: Name, request: Request<Name>): Buffer {
    const { sessionId, userId, userAgent } = this.#endpoint;
    return encode(METHODS[method][0], {
      session_id: sessionId,
      user_context: { user_id: userId },
      client_type: userAgent,
      client_observed_server_side_session_id: this.serverSessionId,
      ...request,
    });
  }
}
