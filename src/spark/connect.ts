import type { ConnectOptions, SparkSession } from "../../types/spark.js";
import { createEngineSession } from "../dataset/session.js";
import { FlintsetError } from "../runtime/errors.js";
import { Channel } from "./client/channel.js";
import { Client } from "./client/client.js";
import { parseConnectionString } from "./client/connection-string.js";
import { SparkEngine } from "./engine.js";
import { sparkSession } from "./session.js";

function milliseconds(name: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new FlintsetError("INVALID_PARAMETER_VALUE", `${name} is ${String(value)}`, {
    advice: "Give a number of milliseconds.",
  });
}

/**
 * Opens a session on a Spark Connect server. Its Datasets are built and checked as local ones are, and run there.
 *
 * @example
 * const spark = await connect("sc://host:15002");
 * await spark.read.parquet("s3a://bucket/flights", schemaOf<Flight>()).groupBy("carrier").count().show();
 * await spark.close();
 */
export async function connect(url: string, options: ConnectOptions = {}): Promise<SparkSession> {
  const {
    timeZone,
    caseSensitive,
    threads,
    memoryLimit,
    ca,
    connectTimeout = 10_000,
    reconnectTimeout = 60_000,
  } = options;
  const endpoint = parseConnectionString(url);
  if (ca !== undefined && !endpoint.usesTls) {
    throw new FlintsetError("INVALID_PARAMETER_VALUE", "ca is given for a connection without TLS", {
      advice: "Add ;use_ssl=true to the connection string.",
    });
  }
  const { settings } = createEngineSession({
    timeZone,
    caseSensitive,
    threads,
    memoryLimit: memoryLimit as number,
  }).engine;
  const timeouts = {
    connect: milliseconds("connectTimeout", connectTimeout),
    reconnect: milliseconds("reconnectTimeout", reconnectTimeout),
  };
  const client = await Client.open(new Channel(endpoint, ca), settings, timeouts);
  return sparkSession(new SparkEngine(settings, client)) as SparkSession;
}
