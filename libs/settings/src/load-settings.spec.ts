import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSettings } from '.';

it('listens on loopback and keeps Chicago time unless told otherwise', () => {
  expect(loadSettings({ FISC_HOST: ' ' })).toMatchObject({
    server: { host: '127.0.0.1' },
    calendar: { timeZone: 'America/Chicago' },
  });
});

it('names every bad setting at once, and shows no secret', () => {
  const load = () => loadSettings({ FISC_PORT: '80a', FISC_TIME_ZONE: 'Central', FISC_ENCRYPTION_KEY: 'hunter2' });
  expect(load).toThrow(/FISC_PORT: expected a whole number \(it is "80a"\)[^]*FISC_ENCRYPTION_KEY[^]*FISC_TIME_ZONE/);
  expect(load).not.toThrow(/hunter2/);
});

it('reads a value from a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'fisc-'));
  const file = join(folder, 'password');
  writeFileSync(file, 'from-a-file\n');
  expect(loadSettings({ FISC_KAFKA_PASSWORD_FILE: file }).kafka.password).toBe('from-a-file');
  expect(() => loadSettings({ FISC_KAFKA_PASSWORD_FILE: file, FISC_KAFKA_PASSWORD: 'x' })).toThrow('Keep one');
  rmSync(folder, { recursive: true });
  expect(() => loadSettings({ FISC_KAFKA_PASSWORD_FILE: file })).toThrow(/FISC_KAFKA_PASSWORD: ENOENT/);
});
