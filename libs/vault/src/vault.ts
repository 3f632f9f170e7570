import { createHmac } from 'node:crypto';
import { decrypt, encrypt } from './cipher';
import { type DataKeys, SIGNING_KEY } from './key-ring';

const VERSION_BYTES = 2;

/** Keeps account numbers and files unreadable at rest. A sealed value starts with the version of its data key. */
export class Vault {
  /** A `KeyWatch` replaces the keys during a rotation. */
  constructor(public keys: DataKeys) {}

  /** For a `sealed_text` column, or an event. */
  seal(text: string): string {
    return this.sealBytes(text).toString('base64');
  }

  open(sealed: string): string {
    return this.openBytes(Buffer.from(sealed, 'base64')).toString();
  }

  /** For a `sealed_bytes` column. */
  sealBytes(plain: Uint8Array | string): Buffer {
    const version = this.keys.sealing;
    const header = Buffer.alloc(VERSION_BYTES);
    header.writeUInt16BE(version);
    return encrypt(this.key(version), plain, header);
  }

  openBytes(sealed: Buffer): Buffer {
    return decrypt(this.key(sealed.readUInt16BE()), sealed.subarray(VERSION_BYTES));
  }

  /** A keyed hash: equal contents can be found, and no guess can be tested without the key. Purposes never collide. */
  sign(purpose: string, content: string | Uint8Array): string {
    return createHmac('sha256', this.key(SIGNING_KEY)).update(`${purpose}\0`).update(content).digest('base64url');
  }

  /** Ignores case, spaces, hyphens and leading zeros, which banks add and drop when they send a number back. */
  accountFingerprint(accountNumber: string): string {
    return this.sign('account', accountNumber.toUpperCase().replace(/[\s-]/g, '').replace(/^0+/, '')).slice(0, 22);
  }

  private key(version: number): Buffer {
    const key = this.keys.byVersion.get(version);
    if (!key) throw new Error(`Data key ${version} is not known to this process.`);
    return key;
  }
}
