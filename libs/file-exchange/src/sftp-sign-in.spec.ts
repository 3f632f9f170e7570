import { once } from 'node:events';
import { Server, utils } from 'ssh2';
import { signIn } from './sftp-sign-in';

// OpenSSH prompts for a password only through PAM, which a test must leave alone.
it('gives the password to a server that only prompts for it', async () => {
  const key = utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const server = new Server({ hostKeys: [key.private] }, (client) => {
    client.on('error', () => undefined);
    client.on('session', (accept) => accept().on('sftp', (open) => open()));
    client.on('authentication', (attempt) => {
      if (attempt.method !== 'keyboard-interactive') return attempt.reject(['keyboard-interactive']);
      attempt.prompt('Password: ', ([answer]) => (answer === 'sample' ? attempt.accept() : attempt.reject()));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = new URL(`sftp://state@127.0.0.1:${server.address().port}`);
  const visit = async (password) => (await signIn(address, { hostKey: key.public, password }, () => undefined)).end();
  try {
    await expect(visit('sample')).resolves.toBe(true);
    await expect(visit('other')).rejects.toThrow('authentication');
  } finally {
    server.close();
  }
});
