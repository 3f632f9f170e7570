import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A way to a loopback port that can fall silent: nothing passes, and nobody is told, as when a machine is lost. */
export async function layCable(port) {
  const sockets = new Set();
  let isSilent = false;
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (bytes) => isSilent || to.write(bytes));
      from.on('error', () => undefined);
      from.on('close', () => sockets.delete(from) && to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cutAll = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: server.address().port,
    fallSilent: () => void (isSilent = true),
    mend() {
      cutAll();
      isSilent = false;
    },
    close() {
      cutAll();
      server.close();
    },
  };
}
