import { once } from "node:events";
import { createServer } from "node:net";
import { inspect } from "node:util";
import { connect } from "flintset/spark";
import { expect, test } from "vitest";
import { parseConnectionString } from "../../src/spark/client/connection-string.js";

test("a connection string has Spark's defaults", () => {
  expect(parseConnectionString("sc://myhost.example/")).toMatchObject({
    address: "myhost.example:15002",
    usesTls: false,
    maxMessageBytes: 134_217_728,
    keepalive: { timeMs: 60_000, timeoutMs: 20_000, withoutCalls: true },
    headers: new Map(),
  });
});

test("its parameters are decoded, and those that Spark does not define are headers", () => {
  const sessionId = "550e8400-e29b-41d4-a716-446655440000";
  const url = `sc://[::1]:443/;use_ssl=true;token=a%3Bb=;user_id=J%C3%BC;user_agent=app;session_id=${sessionId};grpc_keepalive_enabled=false;x-cluster=7`;
  expect(parseConnectionString(url)).toMatchObject({
    ...{ address: "[::1]:443", usesTls: true, userId: "Jü", userAgent: "app", sessionId, keepalive: undefined },
    headers: new Map([
      ["x-cluster", "7"],
      ["authorization", "Bearer a;b="],
    ]),
  });
});

test("a token turns TLS on, unless it stays on this machine", () => {
  const hosts = ["myhost.example", "127.0.0.1.example", "localhost", "127.0.0.1"];
  expect(hosts.map((host) => parseConnectionString(`sc://${host}/;token=t`).usesTls)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  "http://host/;token=SECRET",
  "sc://host/path/;token=SECRET",
  "sc://host;token=SECRET",
  "sc://SECRET@host",
  "sc://host:99999/;token=SECRET",
  "sc://host/;SECRET",
  "sc://host/;token=SECRET%",
  "sc://host/;token=SECRET%0A",
  "sc://host/;token=SECRET;token=SECRET",
  "sc://host/;token=SECRET;use_ssl=false",
  "sc://host/;use_ssl=true,token=SECRET",
  "sc://host/;session_id=SECRET",
])("%s is refused without being quoted", (url) => {
  expect(() => parseConnectionString(url)).toThrow(
    expect.objectContaining({ code: "INVALID_CONNECT_URL", message: expect.not.stringContaining("SECRET") }),
  );
});

test("a server that is silent, or is not there, fails and is named", async () => {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = `127.0.0.1:${server.address().port}`;
  const attempt = (connectTimeout) =>
    connect(`sc://${address}/;token=SECRET`, { connectTimeout }).catch((error) => error);

  const silent = await attempt(200);
  for (const socket of sockets) socket.destroy();
  await new Promise((resolve) => server.close(resolve));
  // It must not wait for this timeout, which is longer than the test's.
  const absent = await attempt(3_600_000);

  for (const error of [silent, absent]) {
    expect(error).toMatchObject({
      code: "SPARK_UNAVAILABLE",
      message: expect.stringContaining(`cannot reach Spark at ${address}`),
    });
    expect(inspect(error, { depth: null })).not.toContain("SECRET");
  }
  expect(absent.message).toContain("ECONNREFUSED");
});
