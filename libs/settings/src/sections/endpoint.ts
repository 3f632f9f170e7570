import { z } from 'zod';
import { optional, secret, text } from '../setting';

const address = z
  .url({ protocol: /^(sftp|file)$/, error: 'expected sftp://USER@HOST:PORT or file:///FOLDER' })
  .refine((url) => !URL.parse(url)?.password, 'the password has a setting of its own');
const hostKeys = z
  .string()
  .regex(
    /SHA256:[\w+/]{43}|AAAA[\w+/]{20}/,
    'expected a SHA256: fingerprint or a public key line, as from ssh-keyscan',
  );

/** How to reach one outsider's files. */
export const endpointSettings = (prefix: string, whose: string) => ({
  url: {
    ...optional(`${prefix}_URL`, address, `Where ${whose} files are: \`sftp://USER@HOST:PORT\` or \`file:///FOLDER\`.`),
    secret: true,
  },
  hostKey: optional(
    `${prefix}_HOST_KEY`,
    hostKeys,
    "The SFTP server's fingerprint or public key. Give several while it changes. Any other host is refused.",
  ),
  password: secret(`${prefix}_PASSWORD`, text, 'The SFTP password, or the passphrase of the private key.'),
  privateKey: secret(`${prefix}_PRIVATE_KEY`, text, 'The SFTP private key, in OpenSSH or PEM form.'),
});

export type Endpoint = { readonly [Key in keyof ReturnType<typeof endpointSettings>]: string | undefined };
