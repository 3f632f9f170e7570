import { loadSettings, settingsTemplate, unknownNames } from '@fisc/settings';
import { parseSettingsFile } from './settings-file';

const parse = (text) => parseSettingsFile('fisc.env', text);

it.each([
  ['A=1\r\n\r\n# note\r\nB=2', { A: '1', B: '2' }],
  ['  export A = one two  # note', { A: 'one two' }],
  ['A=pass#word', { A: 'pass#word' }],
  ['A="x # y"\nB=\'line\nline\'\n', { A: 'x # y', B: 'line\nline' }],
  ['A=\nB= # none\nC=x=y', { A: '', B: '', C: 'x=y' }],
])('reads %j', (text, values) => {
  expect(parse(text)).toEqual(values);
});

it.each([
  ['A=1\nB: 2', 'line 2: expected NAME=value'],
  ['A=1\n\nB= "open', 'line 3: expected NAME=value'],
  ['A=“curly”', 'line 1: expected NAME=value'],
  ['A=1\nA=2', 'line 2: A is set a second time'],
])('refuses %j', (text, message) => {
  expect(() => parse(text)).toThrow(`fisc.env, ${message}`);
});

it('reads back what the template was given, and its defaults once they are uncommented', () => {
  const given = { FISC_PORT: '9000', FISC_DATABASE_CA: 'first\nsecond', FISC_BANK_PASSWORD_FILE: '/run/a #b' };
  expect(parse(settingsTemplate(given))).toEqual(given);
  const uncommented = parse(settingsTemplate({}).replace(/^#(?=[A-Z])/gm, ''));
  expect(uncommented).toMatchObject({ FISC_HOST: '127.0.0.1', FISC_TIME_ZONE: 'America/Chicago' });
  expect(loadSettings(uncommented)).toEqual(loadSettings({}));
});

it('finds misspelt names, and what was meant', () => {
  const env = { FISC_BANK_HOSTKEY: 'x', fisc_port: '1', FISC_DATABASE_URL: 'x', FISC_PORT_FILE: 'x', PATH: 'x' };
  expect(unknownNames({ ...env, FISC_SPI_SERVICE_HOST: '127.0.0.1' })).toEqual([
    { name: 'FISC_BANK_HOSTKEY', closest: 'FISC_BANK_HOST_KEY' },
    { name: 'fisc_port', closest: 'FISC_PORT' },
    { name: 'FISC_DATABASE_URL', closest: 'DATABASE_URL' },
  ]);
});
