import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../support/files';
import { commandBreaks } from './breaks/command-breaks';
import { eventBreaks } from './breaks/event-breaks';
import { routeBreaks } from './breaks/route-breaks';
import { settingBreaks } from './breaks/setting-breaks';
import { currentSurface, readSurface, SURFACES, writeSurface } from './surface';

/** Findings that break no program, such as a pattern that was widened. Give each word for word, under its reason. */
const NOT_BREAKS = [];

const PARTS = [
  ['openapi', routeBreaks, { paths: {} }, 'POST /v1/payments is gone'],
  ['asyncapi', eventBreaks, { channels: {} }, 'settlement.transfer-made is gone'],
  ['commands', commandBreaks, {}, 'fisc keys create is gone'],
  ['settings', settingBreaks, {}, 'DATABASE_URL is gone'],
];

let current;
beforeAll(async () => (current = await currentSurface()));

describe.each(readdirSync(SURFACES))('release %s', (version) => {
  const released = readSurface(join(SURFACES, version));

  it.each(PARTS)('has nothing in its %s that the code breaks', (part, breaksOf) => {
    expect(breaksOf(released[part], current[part]).filter((text) => !NOT_BREAKS.includes(text))).toEqual([]);
  });

  it.each(PARTS)('would miss what is taken from its %s', (part, breaksOf, nothing, finding) => {
    expect(breaksOf(released[part], nothing)).toContain(finding);
  });
});

it('stores a surface whole, and never over another', () => {
  const folder = join(newFolder(), '9.9.9');
  writeSurface(folder, current);
  expect(() => writeSurface(folder, { ...current, commands: {} })).toThrow('EEXIST');
  expect(readSurface(folder)).toEqual(current);
});
