import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A self-signed certificate for loopback, made by OpenSSL. */
export function makeCertificate(folder, name) {
  const [keyFile, certificateFile, keyAndCertificateFile] = ['key', 'crt', 'pem'].map((ending) =>
    join(folder, `${name}.${ending}`),
  );
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', keyFile];
  execFileSync('openssl', ['req', '-x509', '-days', '2', ...subject, ...key, '-out', certificateFile], {
    stdio: 'ignore',
  });
  writeFileSync(keyAndCertificateFile, readFileSync(keyFile, 'utf8') + readFileSync(certificateFile, 'utf8'));
  return { keyFile, certificateFile, keyAndCertificateFile };
}
