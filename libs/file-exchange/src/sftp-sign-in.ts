import { createHash } from 'node:crypto';
import { messageOf } from '@fisc/problems';
import type { Endpoint } from '@fisc/settings';
import { type AuthenticationType, type Client, type ServerHostKeyAlgorithm, utils } from 'ssh2';
import SftpClient from 'ssh2-sftp-client';

const CONNECT_TIMEOUT_MS = 20_000;
const KEEPALIVE_MS = 10_000;

/** Each type of host key, with the algorithms under which a server shows it. */
const HOST_KEY_TYPES: Record<string, ServerHostKeyAlgorithm[]> = {
  'ssh-ed25519': ['ssh-ed25519'],
  'ecdsa-sha2-nistp256': ['ecdsa-sha2-nistp256'],
  'ecdsa-sha2-nistp384': ['ecdsa-sha2-nistp384'],
  'ecdsa-sha2-nistp521': ['ecdsa-sha2-nistp521'],
  'ssh-rsa': ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'],
};

const fingerprintOf = (key: Buffer) => `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
const typeOf = (key: Buffer) => key.toString('latin1', 4, 4 + key.readUInt32BE());

/** The fingerprints in a setting that holds fingerprints, public key lines, or both. */
function pinnedFingerprints(setting = ''): string[] {
  const words = setting.split(/[\s,]+/);
  return words.map((word) =>
    word.startsWith('AAAA') ? fingerprintOf(Buffer.from(word, 'base64')) : word.replace(/=+$/, ''),
  );
}

/** A password that unlocks our key is not the server's to see. */
function credentialsOf({ password, privateKey }: Endpoint) {
  if (!privateKey) return { password };
  const key = `${privateKey}\n`;
  return utils.parseKey(key) instanceof Error
    ? { privateKey: key, passphrase: password }
    : { privateKey: key, password };
}

/**
 * Signs in to a server that shows a pinned host key. A server has a key of each type, and shows one at a time, so it
 * is asked for the others before it is refused. `onEnd` is called when the connection that was made ends.
 */
export async function signIn(address: URL, endpoint: Endpoint, onEnd: () => void): Promise<SftpClient> {
  const pinned = pinnedFingerprints(endpoint.hostKey);
  const strangers: string[] = [];
  const untried = new Map(Object.entries(HOST_KEY_TYPES));
  const refusal = (cause: string) => new Error(`The SFTP server ${address.host} cannot be used: ${cause}`);
  for (;;) {
    const typesBefore = untried.size;
    let hasShownPinnedKey = false as boolean;
    // It must answer at once: ssh2 takes the promise of an async function for a yes.
    const hostVerifier = (key: Buffer) => {
      hasShownPinnedKey = pinned.includes(fingerprintOf(key));
      if (!hasShownPinnedKey && untried.delete(typeOf(key))) strangers.push(fingerprintOf(key));
      return hasShownPinnedKey;
    };
    try {
      const algorithms = { serverHostKey: [...untried.values()].flat() };
      return await connect(address, { ...credentialsOf(endpoint), algorithms, hostVerifier }, onEnd);
    } catch (error) {
      if (hasShownPinnedKey || strangers.length === 0) throw refusal(messageOf(error));
      if (untried.size > 0 && untried.size < typesBefore) continue;
      throw refusal(`its host key ${strangers.join(' or ')} is not the pinned one. Check it with the server's owner.`);
    }
  }
}

/** Offers each method once, when the server asks for it. One that wants a key and a password sets their order. */
function methodChooser({ privateKey, password }: SftpClient.ConnectOptions) {
  const untried = new Set<AuthenticationType>(privateKey ? ['publickey'] : []);
  if (password) untried.add('password').add('keyboard-interactive');
  return (wanted: AuthenticationType[] | null) =>
    wanted ? ([...untried].find((method) => wanted.includes(method) && untried.delete(method)) ?? false) : 'none';
}

async function connect(address: URL, options: SftpClient.ConnectOptions, onEnd: () => void): Promise<SftpClient> {
  let isOpen = false;
  const ended = () => isOpen && onEnd();
  const client = new SftpClient('fisc', { error: ended, end: ended, close: ended });
  const ssh = (client as unknown as { client: Client }).client;
  const { password } = options;
  ssh.on('connect', () => ssh.setNoDelay(true));
  // Some servers take a password only as the answer to a prompt.
  ssh.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) =>
    answer(prompts.map(() => password ?? '')),
  );
  try {
    await client.connect({
      host: address.hostname.replace(/^\[|\]$/g, ''),
      port: Number(address.port || 22),
      username: decodeURIComponent(address.username),
      tryKeyboard: password !== undefined,
      authHandler: methodChooser(options),
      readyTimeout: CONNECT_TIMEOUT_MS,
      keepaliveInterval: KEEPALIVE_MS,
      ...options,
    });
  } catch (error) {
    ssh.end();
    throw error;
  }
  isOpen = true;
  return client;
}
