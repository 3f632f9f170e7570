import { Readable } from 'node:stream';
import { messageOf } from '@fisc/problems';
import type { Settings } from '@fisc/settings';

type Keys = Pick<Settings['bank'], 'pgpPublicKey' | 'pgpPrivateKey' | 'pgpPassphrase' | 'pgpRequireSignature'>;

const ARMOR = '-----BEGIN PGP MESSAGE-----';

/** The marker packet, which some commercial programs put first. */
const MARKER = /^[\xa8\xca].PGP/s;
const UNSIGNED = 'The file is not signed by the bank, and FISC_BANK_PGP_REQUIRE_SIGNATURE is set.';

const failing = (what: string) => (error: unknown) => {
  throw new Error(`${what}: ${messageOf(error)}`);
};

/** Armored, or starting with the packet that carries a session key: its tag, its length, then version 3 or 6. */
export function isPgpMessage(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 100);
  if (start.includes(ARMOR) || MARKER.test(start)) return true;
  return [0x84, 0x85, 0xc1].includes(bytes[0] ?? 0) && [2, 3].some((at) => bytes[at] === 3 || bytes[at] === 6);
}

async function readKeys({ pgpPublicKey, pgpPrivateKey, pgpPassphrase: passphrase }: Keys) {
  const pgp = await import('openpgp');
  const theirs = pgpPublicKey
    ? await pgp.readKey({ armoredKey: pgpPublicKey }).catch(failing('FISC_BANK_PGP_PUBLIC_KEY is no armored key'))
    : undefined;
  const privateKey = pgpPrivateKey
    ? await pgp
        .readPrivateKey({ armoredKey: pgpPrivateKey })
        .catch(failing('FISC_PGP_PRIVATE_KEY is no armored private key'))
    : undefined;
  const ours =
    privateKey && !privateKey.isDecrypted()
      ? await pgp.decryptKey({ privateKey, passphrase }).catch(failing('FISC_PGP_PASSPHRASE does not unlock our key'))
      : privateKey;
  return { pgp, theirs, ours };
}

/** Encrypts for the bank's key, and signs with ours where there is one. */
export async function encryptForBank(keys: Keys, content: AsyncIterable<Buffer>): Promise<AsyncIterable<Uint8Array>> {
  const { pgp, theirs, ours } = await readKeys(keys);
  const message = await pgp.createMessage({
    binary: Readable.toWeb(Readable.from(content)) as ReadableStream<Uint8Array>,
  });
  return (await pgp.encrypt({
    message,
    encryptionKeys: theirs,
    signingKeys: ours,
    format: 'binary',
  })) as AsyncIterable<Uint8Array>;
}

/** Gives any other file back as it is. A signature, where the bank's key is set and the file has one, must hold. */
export async function decryptFromBank(keys: Keys, bytes: Buffer, mostBytes: number): Promise<Buffer> {
  if (!isPgpMessage(bytes)) {
    if (keys.pgpRequireSignature) throw new Error(UNSIGNED);
    return bytes;
  }
  const { pgp, theirs, ours } = await readKeys(keys);
  if (!ours) throw new Error('The file is encrypted, and FISC_PGP_PRIVATE_KEY is not set.');
  const isArmored = bytes.toString('latin1', 0, 100).includes(ARMOR);
  const message = await (
    isArmored ? pgp.readMessage({ armoredMessage: bytes.toString() }) : pgp.readMessage({ binaryMessage: bytes })
  ).catch(failing('The encrypted file is damaged or cut short'));
  const config = { maxDecompressedMessageSize: mostBytes };
  const { data, signatures } = await pgp
    .decrypt({
      message,
      decryptionKeys: ours,
      verificationKeys: theirs,
      format: 'binary',
      config,
    })
    .catch(failing('The file cannot be decrypted with FISC_PGP_PRIVATE_KEY'));
  if (keys.pgpRequireSignature && !(theirs && signatures.length > 0)) throw new Error(UNSIGNED);
  if (theirs) {
    await Promise.all(signatures.map((signature) => signature.verified)).catch(
      failing("The file's signature is not that of FISC_BANK_PGP_PUBLIC_KEY"),
    );
  }
  return Buffer.from(data as Uint8Array);
}
