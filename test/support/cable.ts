import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A way to a loopback port that can be cut, or fall silent: nothing passes and nobody is told, as when a machine is lost. */
export async function layCable(port) {
  const sockets = new Set();
  let [isSilent, bytesUntilCut] = [false, Infinity];
  const cut = () => sockets.forEach((socket) => socket.destroy());
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (bytes) => {
        if (!isSilent) to.write(bytes);
        if ((bytesUntilCut -= bytes.length) > 0) return;
        bytesUntilCut = Infinity;
        cut();
      });
      from.on('error', () => undefined);
      from.on('close', () => sockets.delete(from) && to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    cut,
    cutAfter: (bytes) => void (bytesUntilCut = bytes),
    fallSilent: () => void (isSilent = true),
    mend() {
      cut();
      isSilent = false;
    },
    close() {
      cut();
      server.close();
    },
  };
}
