import { envelopeSchema, EVENT_CONTRACTS, type EventContract, sourceOf } from '@fisc/contracts';
import { jsonSchemaOf } from '@fisc/http';
import { version } from '@fisc/release';
import { loadSettings } from '@fisc/settings';
import { z } from 'zod';
import { groupOf, topicOf } from '../../libs/messaging/src/kafka/client-options';
import type { ServiceOutline } from './services';

const DESCRIPTION = [
  "The events between Fisc's services. Each service publishes to one topic, whose name starts with FISC_KAFKA_PREFIX.",
  'An event can be delivered again, under the same id. Those with one source and one key arrive in order; no others do.',
  'Later releases add fields and events.',
].join(' ');

const byName = <T>(entries: (readonly [string, T])[]) =>
  Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));

function messageOf({ type, version: schemaVersion, description, schema }: EventContract) {
  const payload = envelopeSchema.extend({ type: z.literal(type), version: z.literal(schemaVersion), data: schema });
  return {
    name: type,
    description,
    headers: jsonSchemaOf(z.object({ type: z.literal(type), 'correlation-id': z.string() }), 'output'),
    correlationId: { location: '$message.header#/correlation-id' },
    payload: jsonSchemaOf(payload, 'output'),
    bindings: { kafka: { key: { type: 'string', description: "The payload's key." } } },
  };
}

function operationOf(action: 'send' | 'receive', source: string, types: readonly string[]) {
  return {
    action,
    channel: { $ref: `#/channels/${source}` },
    messages: types.toSorted().map((type) => ({ $ref: `#/channels/${source}/messages/${type}` })),
  };
}

export function asyncApiOf(services: readonly ServiceOutline[]) {
  const { kafka } = loadSettings({});
  const contracts = [...EVENT_CONTRACTS.values()];
  const sources = [...new Set(contracts.map(({ type }) => sourceOf(type)))];
  const from = (source: string, types: Iterable<string>) => [...types].filter((type) => sourceOf(type) === source);

  const channels = sources.map((source) => {
    const own = contracts.filter(({ type }) => sourceOf(type) === source);
    const messages = byName(own.map((contract) => [contract.type, messageOf(contract)]));
    return [source, { address: topicOf(kafka, source), messages }] as const;
  });
  const sends = sources.map(
    (source) => [`${source}-sends`, operationOf('send', source, from(source, EVENT_CONTRACTS.keys()))] as const,
  );
  const receives = services.flatMap(({ name, handles }) =>
    [...new Set(handles.map(sourceOf))].map((source) => {
      const bindings = { kafka: { groupId: { type: 'string', const: groupOf(kafka, name) } } };
      const operation = { ...operationOf('receive', source, from(source, new Set(handles))), bindings };
      return [`${name}-receives-from-${source}`, operation] as const;
    }),
  );
  return {
    asyncapi: '3.0.0',
    info: { title: 'Fisc', version, description: DESCRIPTION },
    defaultContentType: 'application/json',
    channels: byName(channels),
    operations: byName([...sends, ...receives]),
  };
}
