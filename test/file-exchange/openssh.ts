import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toolPath } from '../support/tools';

export const PASSWORD = 'sample-password';
export const PASSPHRASE = 'sample passphrase';
const HOST_KEY_TYPES = ['ed25519', 'ecdsa', 'rsa'];
const NOBODY = 65534;

const configOf = (folder) => `
${HOST_KEY_TYPES.map((type) => `HostKey ${folder}/host-${type}`).join('\n')}
AuthorizedKeysFile ${folder}/authorized-keys
StrictModes no
UsePAM no
KbdInteractiveAuthentication no
Subsystem sftp internal-sftp
ForceCommand internal-sftp
DisableForwarding yes
Match User both
  AuthenticationMethods publickey,password
`;

/**
 * OpenSSH's server on loopback, with one process for each connection as under inetd. It never runs as root, and its
 * users exist only in a file that nss_wrapper shows it, so the machine's accounts are neither read nor changed.
 */
export async function startOpenSsh() {
  const folder = mkdtempSync(join(tmpdir(), 'fisc-sshd-'));
  const at = (...names) => join(folder, ...names);
  const [uid, gid] = process.getuid() === 0 ? [NOBODY, NOBODY] : [process.getuid(), process.getgid()];
  const text = (name) => readFileSync(at(name), 'utf8').trim();
  const keygen = (...args) => execFileSync(toolPath('ssh-keygen'), args, { encoding: 'utf8' });
  const newKey = (name, type, passphrase, ...more) =>
    keygen('-q', '-t', type, '-N', passphrase, '-f', at(name), ...more);

  for (const type of HOST_KEY_TYPES) newKey(`host-${type}`, type, '', ...(type === 'rsa' ? ['-b', '2048'] : []));
  newKey('plain', 'ecdsa', '');
  newKey('pem', 'rsa', '', '-b', '2048', '-m', 'PEM');
  newKey('locked', 'ecdsa', PASSPHRASE, '-a', '1');
  newKey('unknown', 'ecdsa', PASSWORD, '-a', '1');
  writeFileSync(at('authorized-keys'), ['plain', 'pem', 'locked'].map((name) => text(`${name}.pub`)).join('\n'));
  const hash = execFileSync(toolPath('openssl'), ['passwd', '-6', PASSWORD], { encoding: 'utf8' }).trim();
  const userLine = (name) => `${name}:${hash}:${uid}:${gid}::${at('home')}:/bin/sh\n`;
  writeFileSync(at('passwd'), ['state', 'both'].map(userLine).join(''));
  writeFileSync(at('group'), `bank:x:${gid}:\n`);
  writeFileSync(at('shadow'), '');
  writeFileSync(at('config'), configOf(folder));
  for (const name of ['to-bank', 'from-bank']) mkdirSync(at('home', name), { recursive: true });
  for (const name of ['', ...readdirSync(folder, { recursive: true })]) chownSync(at(name), uid, gid);

  const env = {
    LD_PRELOAD: 'libnss_wrapper.so',
    NSS_WRAPPER_PASSWD: at('passwd'),
    NSS_WRAPPER_GROUP: at('group'),
    NSS_WRAPPER_SHADOW: at('shadow'),
  };
  const exits = [];
  const daemon = createServer({ pauseOnConnect: true }, (socket) => {
    const args = ['-i', '-f', at('config'), '-E', at('log')];
    exits.push(once(spawn(toolPath('sshd'), args, { uid, gid, env, stdio: [socket, socket, 'ignore'] }), 'exit'));
    socket.destroy();
  });

  // The line between Fisc and the server, which a test can cut.
  const sockets = new Set();
  let bytesUntilCut = Infinity;
  const cut = () => sockets.forEach((socket) => socket.destroy());
  const line = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: daemon.address().port, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => undefined).on('close', () => (sockets.delete(from), to.destroy()));
      from.pipe(to);
      from.on('data', ({ length }) => {
        if ((bytesUntilCut -= length) > 0) return;
        bytesUntilCut = Infinity;
        cut();
      });
    }
  });
  for (const server of [daemon, line]) await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: (user = 'state', path = '') => `sftp://${user}@127.0.0.1:${line.address().port}${path}`,
    home: at('home'),
    privateKey: text,
    publicKey: (name) => text(`${name}.pub`),
    fingerprint: (name) => keygen('-lf', at(`${name}.pub`)).split(' ')[1],
    log: () => text('log'),
    cut,
    cutAfter: (bytes) => (bytesUntilCut = bytes),
    async stop() {
      cut();
      for (const server of [daemon, line]) server.close();
      await Promise.all(exits);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
