import { z } from 'zod';
import { flag, optional, secret, section, setting, text } from '../setting';
import { endpointSettings } from './endpoint';

export const accountNumber = z.string().regex(/^[\dA-Za-z-]{1,17}$/, 'expected up to 17 letters or digits');

export const bankSettings = section('Bank', {
  accountNumber: secret('FISC_BANK_ACCOUNT', accountNumber, "The state's account at the servicing bank."),
  ...endpointSettings('FISC_BANK', "the bank's"),
  outboundFolder: setting('FISC_BANK_OUTBOUND_FOLDER', text, 'to-bank', 'Where files for the bank are put.'),
  inboundFolder: setting('FISC_BANK_INBOUND_FOLDER', text, 'from-bank', 'Where the bank offers its files.'),
  pgpPublicKey: optional(
    'FISC_BANK_PGP_PUBLIC_KEY',
    text,
    "The bank's armored key. With it, files to the bank are encrypted, and end in `.pgp`.",
  ),
  pgpRequireSignature: setting(
    'FISC_BANK_PGP_REQUIRE_SIGNATURE',
    flag,
    'false',
    "Sets aside every bank file that is not encrypted for us and signed with the bank's key.",
  ),
  pgpPrivateKey: secret(
    'FISC_PGP_PRIVATE_KEY',
    text,
    "Our armored key. It signs what is encrypted for the bank, and decrypts the bank's files.",
  ),
  pgpPassphrase: secret('FISC_PGP_PASSPHRASE', text, 'Unlocks our key.'),
});
