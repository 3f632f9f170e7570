import { optional, section, setting, text, whole, wordsFor } from '@fisc/settings';
import { z } from 'zod';
import { settingsOf } from '../surface';
import { settingBreaks } from './setting-breaks';

const declared = (settings) => settingsOf({ all: section('All', { ...settings }) });
const a = (schema) => optional('FISC_A', schema, '');
const needed = { name: 'FISC_A', schema: text };

it.each([
  ['renamed', [a(text)], [optional('FISC_B', text, '')], 'FISC_A is gone'],
  ['made required', [a(text)], [needed], 'FISC_A is newly required'],
  ['without its default', [setting('FISC_A', text, 'x', '')], [needed], 'FISC_A is newly required'],
  ['new and required', [], [needed], 'FISC_A is newly required'],
  ['with a value gone', [a(z.enum(['lf', 'crlf']))], [a(z.enum(['lf']))], 'FISC_A: lost the value crlf'],
  ['with a word gone', [a(wordsFor(['x', 'y']))], [a(wordsFor(['x']))], 'FISC_A: [][0] lost the value y'],
  ['with a tighter bound', [a(whole(1, 12))], [a(whole(1, 6))], 'FISC_A: has the maximum 6, and had 12'],
  ['added', [], [a(text), setting('FISC_B', whole(), '1', '')]],
  ['with a value added', [a(z.enum(['lf']))], [a(z.enum(['lf', 'crlf']))]],
  ['with a wider bound', [a(whole(1, 6))], [a(whole())]],
  ['that is no longer transformed', [a(text.transform((value) => value.trim()))], [a(text)]],
])('judges a setting %s', (_, was, now, ...breaks) => {
  expect(settingBreaks(declared(was), declared(now))).toEqual(breaks);
});
