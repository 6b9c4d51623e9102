import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";

const START_MILLISECONDS = 90_000;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a server, waits until `probe` stops failing, and gives the way to stop it. */
export async function startServer(command, args, probe, { stopSignal = "SIGTERM", ...options } = {}) {
  const child = spawn(command, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  child.stderr.on("data", (chunk) => (log = (log + chunk).slice(-4000)));
  await once(child, "spawn");
  const exited = once(child, "exit");
  const stop = async () => void (child.kill(stopSignal), await exited);
  for (const deadline = Date.now() + START_MILLISECONDS; ; await setTimeout(100)) {
    try {
      await probe();
      return stop;
    } catch (cause) {
      if (child.exitCode === null && Date.now() < deadline) continue;
      await stop();
      throw new Error(`${command} did not start:\n${log}`, { cause });
    }
  }
}
