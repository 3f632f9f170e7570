import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { layCable } from '../support/cable';
import { newFolder, removeFolder } from '../support/files';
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
  const folder = newFolder();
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
  await once(daemon.listen(0, '127.0.0.1'), 'listening');
  const cable = await layCable(daemon.address().port);

  return {
    url: (user = 'state', path = '') => `sftp://${user}@127.0.0.1:${cable.port}${path}`,
    home: at('home'),
    privateKey: text,
    publicKey: (name) => text(`${name}.pub`),
    fingerprint: (name) => keygen('-lf', at(`${name}.pub`)).split(' ')[1],
    log: () => text('log'),
    cut: cable.cut,
    cutAfter: cable.cutAfter,
    async stop() {
      cable.close();
      daemon.close();
      await Promise.all(exits);
      removeFolder(folder);
    },
  };
}
