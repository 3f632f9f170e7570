import { loadSettings } from '@fisc/settings';
import { isNews, pauseMinutes, recipientsOf } from './alert-rules';
import { EmailChannel } from './email-channel';
import { signedHeaders, WebhookChannel } from './webhook-channel';

describe('recipientsOf', () => {
  const { alerts } = loadSettings({
    FISC_ALERT_EMAILS: 'bfc@state.example',
    FISC_ALERT_AGENCY_EMAILS: '848=a@board.example, 848=b@board.example,\n601=c@roads.example',
  });

  it.each([
    ['critical', null, null, 'bfc@state.example'],
    ['notice', '848', null, 'a@board.example b@board.example'],
    ['warning', '601', null, 'c@roads.example bfc@state.example'],
    ['notice', '601', 'disputes@roads.example', 'c@roads.example disputes@roads.example'],
    ['notice', '601', 'c@roads.example', 'c@roads.example'],
    ['notice', '999', null, 'bfc@state.example'],
    ['notice', '999', 'a@x.example, b@y.example', 'bfc@state.example'],
    ['notice', '999', 'a@x.example\r\nBcc: b@y.example', 'bfc@state.example'],
  ])('sends a %s for agency %s with address %j to %s', (severity, agency, email, expected) => {
    expect(recipientsOf({ severity, agency, email }, alerts).join(' ')).toBe(expected);
  });
});

it.each([
  ['warning', 'critical', 'old', true],
  ['critical', 'warning', 'new', false],
  ['warning', 'warning', 'new', false],
  ['notice', 'notice', 'new', true],
  ['notice', 'notice', 'old', false],
])('a %s raised again as a %s with the %s message is news: %s', (before, severity, message, expected) => {
  expect(isNews({ severity: before, message: 'old' }, { severity, message })).toBe(expected);
});

it('doubles the pause up to four hours', () => {
  expect([1, 2, 3, 8, 9, 100].map(pauseMinutes)).toEqual([1, 2, 4, 128, 240, 240]);
});

it('signs as openssl does', () => {
  // printf 'id-1.1800000000.{"a":1}' | openssl dgst -sha256 -hmac 'a made-up key of 24 byte' -binary | base64
  const secret = `whsec_${btoa('a made-up key of 24 byte')}`;
  expect(signedHeaders(secret, 'id-1', 1_800_000_000, '{"a":1}')['webhook-signature']).toBe(
    'v1,k5QsMEsytJNhU6AbiuRx/gFaivtPeO9R7yMqXPvVzns=',
  );
});

describe('settings', () => {
  it('name no host by default', () => {
    const settings = loadSettings({});
    expect([new EmailChannel(settings).isSet, new WebhookChannel(settings).isSet]).toEqual([false, false]);
  });

  it.each([
    [{ FISC_SMTP_URL: 'smtp://127.0.0.1' }, 'FISC_ALERT_FROM: is missing'],
    [{ FISC_SMTP_URL: 'smtp://fisc:hidden@127.0.0.1' }, 'the password has a setting of its own'],
    [{ FISC_SMTP_URL: 'localhost:25' }, 'expected smtp://'],
    [{ FISC_ALERT_WEBHOOK_URL: 'http://127.0.0.1/hook' }, 'FISC_ALERT_WEBHOOK_SECRET: is missing'],
    [{ FISC_ALERT_WEBHOOK_SECRET: 'short' }, 'expected a base64 key'],
    [{ FISC_ALERT_AGENCY_EMAILS: 'a@board.example' }, 'expected pairs'],
    [{ FISC_ALERT_AGENCY_EMAILS: '848=board' }, 'expected an e-mail address'],
  ])('refuse %j at the start', (env, message) => {
    expect(() => [EmailChannel, WebhookChannel].map((channel) => new channel(loadSettings(env)))).toThrow(message);
  });
});
