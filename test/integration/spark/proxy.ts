import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { HOST } from "./processes.js";

/** Passes bytes to and from a port. `onData` sees each piece first, and may `drop` the connections. With `tls` it ends TLS. */
export async function startProxy(port, tls) {
  const sockets = new Set();
  const proxy = {
    connections: 0,
    bytesDown: 0,
    onData: () => {},
    drop: () => sockets.forEach((socket) => socket.destroy()),
    close: () => new Promise((resolve) => (server.close(resolve), proxy.drop())),
  };
  const accept = (client) => {
    const upstream = connect(port, HOST);
    proxy.connections++;
    for (const [from, to, direction] of [
      [client, upstream, "up"],
      [upstream, client, "down"],
    ]) {
      sockets.add(from.setNoDelay());
      from.on("error", () => {}).on("close", () => (sockets.delete(from), to.destroy()));
      from.on("data", (bytes) => {
        if (direction === "down") proxy.bytesDown += bytes.length;
        proxy.onData(direction, bytes);
        if (!to.destroyed) to.write(bytes);
      });
    }
  };
  const server = tls ? createTlsServer({ ...tls, ALPNProtocols: ["h2"] }, accept) : createServer(accept);
  await once(server.listen(0, HOST), "listening");
  return Object.assign(proxy, { port: server.address().port });
}
