import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { createRequire } from "node:module";
import { devNull } from "node:os";
import { pythonCommand } from "../../../scripts/python.js";
import { freePort, startServer } from "../processes.js";

const sdk = createRequire(new URL("../drivers/package.json", import.meta.url))("@aws-sdk/client-s3");

export const BUCKET = "tables";
export const TOKEN = "dummy-session-token";

/** Starts moto, behind a proxy that can put faults in, and points the environment at the proxy. */
export async function startS3() {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
  Object.assign(process.env, {
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_SESSION_TOKEN: TOKEN,
    AWS_REGION: "us-east-1",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
  });
  const port = await freePort();
  const client = new sdk.S3Client({ endpoint: `http://127.0.0.1:${port}`, forcePathStyle: true });
  const send = (operation, input = {}) => client.send(new sdk[`${operation}Command`]({ Bucket: BUCKET, ...input }));
  const stopMoto = await startServer(
    pythonCommand("moto_server"),
    ["-H", "127.0.0.1", "-p", String(port)],
    () => send("CreateBucket"),
    {
      env: { ...process.env, MOTO_S3_DEFAULT_MAX_KEYS: "10" },
    },
  );
  const proxy = createServer(async (request, response) => {
    const { method, url, headers } = request;
    s3.requests.push(`${method} ${url}`);
    if (await s3.intercept?.(request, response)) return void request.resume();
    const upstream = forward({ host: "127.0.0.1", port, method, path: url, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(upstream.on("error", () => response.destroy()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  process.env.AWS_ENDPOINT_URL = `http://127.0.0.1:${proxy.address().port}`;
  const s3 = {
    send,
    requests: [] as string[],
    /** Gives a true value when it has answered the request itself. */
    intercept: undefined as undefined | ((request, response) => unknown),
    put: (Key, Body) => send("PutObject", { Key, Body: Buffer.from(Body) }),
    keys: async (Prefix) =>
      ((await send("ListObjectsV2", { Prefix, MaxKeys: 1000 })).Contents ?? []).map(({ Key }) =>
        Key.slice(Prefix.length),
      ),
    uploads: async () => (await send("ListMultipartUploads")).Uploads ?? [],
    async stop() {
      proxy.close().closeAllConnections();
      await stopMoto();
    },
  };
  return s3;
}
