import { resolve } from './forms';
import { namedBreaks } from './named-breaks';
import { inputBreaks, outputBreaks } from './schema-breaks';

const eventsOf = (document) =>
  Object.fromEntries(
    Object.values(document.channels).flatMap((channel) => {
      const { address, messages } = resolve(channel, document);
      return Object.entries(messages).map(([type, message]) => [type, { address, ...resolve(message, document) }]);
    }),
  );

/** Between two AsyncAPI documents. A release's listeners read today's events, and today's read the release's. */
export const eventBreaks = (was, now) =>
  namedBreaks(eventsOf(was), eventsOf(now), (before, after) => [
    ...(before.address === after.address ? [] : [`left the topic ${before.address}`]),
    ...[outputBreaks, inputBreaks].flatMap((breaksOf) => [
      ...breaksOf(before.payload, after.payload, { was, now }),
      ...breaksOf(before.headers, after.headers, { was, now }).map((text) => `header ${text}`),
    ]),
  ]);
