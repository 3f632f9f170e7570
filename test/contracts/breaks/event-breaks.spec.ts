import { jsonSchemaOf } from '@fisc/http';
import { z } from 'zod';
import { eventBreaks } from './event-breaks';

const text = z.string();
const DATA = { id: text, note: text.optional() };

function documentOf({ type = 'spi.sent', address = 'fisc.spi', data = DATA, headers = { type: text } }) {
  const [payload, head] = [{ data: z.object(data) }, headers].map((shape) => jsonSchemaOf(z.object(shape), 'output'));
  return {
    channels: { spi: { address, messages: { [type]: { $ref: '#/components/messages/Sent' } } } },
    components: { messages: { Sent: { payload, headers: head } } },
  };
}

it.each([
  ['another name', { type: 'spi.delivered' }, 'spi.sent is gone'],
  ['another topic', { address: 'fisc.saas' }, 'spi.sent: left the topic fisc.spi'],
  ['a header gone', { headers: {} }, 'spi.sent: header type is gone'],
  ['a field gone', { data: { id: text } }, 'spi.sent: data.note is gone'],
  ['a field made optional', { data: { ...DATA, id: text.optional() } }, 'spi.sent: data.id is now optional'],
  ['a field made required', { data: { ...DATA, note: text } }, 'spi.sent: data.note is newly required'],
  ['a new required field', { data: { ...DATA, fund: text } }, 'spi.sent: data.fund is newly required'],
  ['a new optional field', { data: { ...DATA, fund: text.optional() } }],
  ['a new field with a default', { data: { ...DATA, funds: text.array().default([]) } }],
])('judges an event with %s', (_, change, ...breaks) => {
  expect(eventBreaks(documentOf({}), documentOf(change))).toEqual(breaks);
});

it('lets an event be added', () => {
  expect(eventBreaks({ channels: {} }, documentOf({}))).toEqual([]);
});
