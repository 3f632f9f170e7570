import { randomBytes } from 'node:crypto';
import { appendFileSync, chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openRemote } from '@fisc/file-exchange';
import { describeWith } from '../support/tools';
import { startExchange } from './exchange';
import { PASSPHRASE, PASSWORD, startOpenSsh } from './openssh';

describeWith(['sshd', 'ssh-keygen', 'openssl', 'libnss_wrapper.so'], "OpenSSH's server", () => {
  let sshd, exchange, bank;
  beforeAll(async () => {
    [sshd, exchange] = await Promise.all([startOpenSsh(), startExchange()]);
    bank = {
      url: sshd.url(),
      hostKey: sshd.fingerprint('host-ed25519'),
      privateKey: sshd.privateKey('plain'),
      password: undefined,
    };
  });
  afterAll(async () => {
    await exchange.stop();
    await sshd.stop();
  });

  const at = (...names) => join(sshd.home, ...names);
  const atBank = () => readdirSync(at('to-bank'));
  afterEach(() => {
    for (const folder of ['to-bank', 'from-bank']) for (const name of readdirSync(at(folder))) rmSync(at(folder, name));
  });

  async function look(changes) {
    const remote = openRemote({ ...bank, ...changes });
    return remote.list('from-bank').finally(() => remote.close());
  }

  describe('signing in', () => {
    it.each([
      ['a key', 'state', 'plain', undefined],
      ['an RSA key in PEM form', 'state', 'pem', undefined],
      ['a key with a passphrase', 'state', 'locked', PASSPHRASE],
      ['a password', 'state', undefined, PASSWORD],
      ['a key and a password together', 'both', 'plain', PASSWORD],
    ])('works with %s', async (_, user, key, password) => {
      writeFileSync(at('from-bank/a b.txt'), 'hello');
      const files = await look({ url: sshd.url(user), privateKey: key && sshd.privateKey(key), password });
      expect(files).toMatchObject([{ name: 'a b.txt', size: 5 }]);
    });

    it('fails with a wrong password, which the message does not repeat', async () => {
      const { message } = await look({ privateKey: undefined, password: 'not-this' }).catch((error) => error);
      expect(message).toMatch(/^The SFTP server 127\.0\.0\.1:\d+ cannot be used: .*authentication/);
      expect(message).not.toContain('not-this');
    });

    it("never offers a key's passphrase as a password", async () => {
      // This key is not authorized, and its passphrase happens to be the user's password.
      await expect(look({ privateKey: sshd.privateKey('unknown'), password: PASSWORD })).rejects.toThrow(
        'authentication',
      );
    });

    it('starts in the folder that the address names', async () => {
      await expect(look({ url: sshd.url('state', sshd.home) })).resolves.toEqual([]);
      await expect(look({ url: sshd.url('state', at('to-bank')) })).rejects.toThrow(/No such file/);
    });
  });

  describe('the host key', () => {
    it.each(['ed25519', 'ecdsa', 'rsa'])("may be the server's %s key, by fingerprint or in full", async (type) => {
      expect(await look({ hostKey: sshd.fingerprint(`host-${type}`) })).toEqual([]);
      expect(await look({ hostKey: `${sshd.fingerprint('plain')},${sshd.publicKey(`host-${type}`)}` })).toEqual([]);
    });

    it.each([
      ['another', () => sshd.fingerprint('plain')],
      ['none', () => undefined],
    ])('is refused when %s is pinned, before anything is sent', async (name, hostKey) => {
      const signIns = () => sshd.log().match(/Accepted|Failed/g).length;
      await look({});
      const [file, before] = [await exchange.add(`${name}.ach`, 'content'), signIns()];
      await expect(exchange.replica({ bank: { ...bank, hostKey: hostKey() } }).deliver()).rejects.toThrow(
        sshd.fingerprint('host-ed25519'),
      );
      expect([signIns(), atBank()]).toEqual([before, []]);
      expect(await exchange.read(file)).toMatchObject({
        status: 'ready',
        lastError: expect.stringContaining('is not the pinned one'),
      });
      await exchange.replica({ bank }).deliver();
      expect(await exchange.read(file)).toMatchObject({ status: 'delivered', lastError: null });
    });
  });

  describe('a file for the bank', () => {
    const content = randomBytes(2_500_000);

    it('arrives whole and once after its upload was cut', async () => {
      const [file, replica] = [await exchange.add('cut.ach', content), exchange.replica({ bank })];
      sshd.cutAfter(content.length / 2);
      await expect(replica.deliver()).rejects.toThrow();
      expect([(await exchange.read(file)).status, atBank().includes('cut.ach')]).toEqual(['ready', false]);
      await replica.deliver();
      expect([exchange.outcomesOf(file), atBank()]).toEqual([['delivered'], ['cut.ach']]);
      expect(readFileSync(at('to-bank/cut.ach')).equals(content)).toBe(true);
    });

    it('is found delivered when the answer to its rename was lost', async () => {
      const file = await exchange.add('unanswered.ach', 'content');
      const around = async (name, call) => {
        const result = await call();
        if (name !== 'rename') return result;
        sshd.cut();
        throw new Error('The SFTP connection was cut.');
      };
      await expect(exchange.replica({ bank, around }).deliver()).rejects.toThrow('cut');
      await exchange.replica({ bank }).deliver();
      expect([exchange.outcomesOf(file), atBank()]).toEqual([['delivered'], ['unanswered.ach']]);
    });

    it('waits while the folder cannot be written', async () => {
      const [file, replica] = [await exchange.add('denied.ach', 'content'), exchange.replica({ bank })];
      chmodSync(at('to-bank'), 0o500);
      await expect(replica.deliver()).rejects.toThrow('Permission denied');
      // A drop box, which takes files and shows none.
      chmodSync(at('to-bank'), 0o300);
      await replica.deliver().finally(() => chmodSync(at('to-bank'), 0o700));
      expect([exchange.outcomesOf(file), atBank()]).toEqual([['delivered'], ['denied.ach']]);
    });
  });

  describe('a file from the bank', () => {
    it.each([
      ['between two looks', 'list'],
      ['as it is read', 'read'],
    ])('is left alone while it grows %s, and then taken once', async (_, step) => {
      const name = `${step}.bai`;
      writeFileSync(at('from-bank', name), 'first');
      let hasGrown = false;
      const around = async (called, call, [path]) => {
        const grow = () =>
          called === step && !hasGrown && (hasGrown = true) && appendFileSync(at('from-bank', name), ' second');
        if (path.endsWith(name)) grow();
        return call().finally(grow);
      };
      const replica = exchange.replica({ bank, around });
      expect(await replica.collect()).toEqual({});
      expect(await replica.collect()).toEqual({ [name]: Buffer.from('first second') });
      expect([await replica.collect(), readdirSync(at('from-bank'))]).toEqual([{}, [name]]);
    });

    it('is left alone while it is empty or has a temporary name', async () => {
      for (const name of ['.a.bai', 'a.bai.part', 'a.bai.filepart', 'A.TMP']) writeFileSync(at('from-bank', name), 'x');
      writeFileSync(at('from-bank/empty.bai'), '');
      expect(await exchange.replica({ bank }).collect()).toEqual({});
    });

    it('is taken whole after its download was cut', async () => {
      const [content, replica] = [randomBytes(1_000_000), exchange.replica({ bank })];
      writeFileSync(at('from-bank/long.bai'), content);
      sshd.cutAfter(content.length / 2);
      const taken = {};
      await expect(replica.collect(taken)).rejects.toThrow();
      expect(taken).toEqual({});
      expect((await replica.collect())['long.bai'].equals(content)).toBe(true);
    });

    it('keeps no other waiting when it is unreadable or too large', async () => {
      writeFileSync(at('from-bank/1-large.bai'), 'x'.repeat(11));
      writeFileSync(at('from-bank/2-locked.bai'), 'x', { mode: 0 });
      writeFileSync(at('from-bank/3-good.bai'), 'good');
      const taken = {};
      await expect(exchange.replica({ bank, uploadBytes: 10 }).collect(taken)).rejects.toThrow('FISC_MAX_UPLOAD_BYTES');
      expect(Object.keys(taken)).toEqual(['3-good.bai']);
    });

    it('is taken by only one of two replicas, and again when its name comes with new content', async () => {
      const replicas = [exchange.replica({ bank }), exchange.replica({ bank })];
      for (const content of ['Monday', 'Tuesday']) {
        writeFileSync(at('from-bank/daily.bai'), content);
        const taken = await Promise.all(replicas.map((replica) => replica.collect()));
        expect(taken.flatMap(Object.values).map(String)).toEqual([content]);
      }
    });
  });
});
