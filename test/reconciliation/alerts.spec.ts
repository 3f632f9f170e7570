import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { alertsCleared, alertsRaised } from '@fisc/contracts';
import { loadSettings } from '@fisc/settings';
import { SMTPServer } from 'smtp-server';
import { EmailChannel } from '../../apps/reconciliation/src/alerts/email-channel';
import { startFisc } from '../support/fisc';

const key = randomBytes(32);
const [mails, requests] = [[], []];
const trouble = { smtp: undefined, webhookStatus: 204 };
const smtpError = (responseCode) => Object.assign(new Error('Not now'), { responseCode });

const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS'],
  allowInsecureAuth: true,
  disableReverseLookup: true,
  onAuth: ({ username, password }, _, done) =>
    username === 'fisc' && password === 'made-up' ? done(null, { user: username }) : done(new Error('Unknown user')),
  onRcptTo({ address }, _, done) {
    done(address.startsWith('gone@') ? smtpError(550) : trouble.smtp);
  },
  async onData(stream, { envelope }, done) {
    const [head, ...body] = (await text(stream)).split('\r\n\r\n');
    mails.push({
      to: envelope.rcptTo.map(({ address }) => address),
      head,
      body: body.join('\n').replaceAll('=\r\n', ''),
    });
    done();
  },
});

const webhook = createServer(async (request, response) => {
  requests.push({ url: request.url, headers: request.headers, body: await text(request) });
  response.writeHead(trouble.webhookStatus, { location: '/elsewhere' }).end();
});

let fisc, env;

beforeAll(async () => {
  await Promise.all([smtp, webhook].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  env = {
    FISC_SMTP_URL: `smtp://fisc@127.0.0.1:${smtp.server.address().port}`,
    FISC_SMTP_PASSWORD: 'made-up',
    FISC_ALERT_FROM: 'fisc@state.example',
    FISC_ALERT_EMAILS: 'bfc@state.example',
    FISC_ALERT_AGENCY_EMAILS: '848=fiscal@board.example,601=fiscal@roads.example',
    FISC_ALERT_WEBHOOK_URL: `http://127.0.0.1:${webhook.address().port}/hook`,
    FISC_ALERT_WEBHOOK_SECRET: key.toString('base64'),
    FISC_ALERT_MOST_ATTEMPTS: '4',
  };
  fisc = await startFisc({
    services: ['reconciliation'],
    bank: 'manual',
    env: { ...env, FISC_SMTP_REQUIRE_TLS: 'false' },
  });
});

afterAll(async () => {
  await fisc?.stop();
  webhook.closeAllConnections();
  await Promise.all([smtp, webhook].map((server) => new Promise((resolve) => server.close(resolve))));
});

beforeEach(() => {
  mails.length = requests.length = 0;
  Object.assign(trouble, { smtp: undefined, webhookStatus: 204 });
});

/** Raises an alert as a service would, and gives it as the API shows it. */
async function raise(values = {}, service = 'settlement') {
  const alert = {
    code: 'file_unknown',
    subjectType: 'file',
    subjectId: randomUUID(),
    severity: 'warning',
    message: 'Ask the bank.',
    ...values,
  };
  await fisc.deliver(alertsRaised.get(service), alert.subjectId, alert);
  const shown = (await fisc.bfc.list(`/v1/alerts?subjectId=${alert.subjectId}`)).at(-1);
  // They depend on who reads it.
  return { ...shown, actions: expect.any(Array) };
}
const clear = ({ code, subjectType, subjectId }) =>
  fisc.deliver(alertsCleared.get('settlement'), subjectId, { code, subjectType, subjectId });
const show = ({ id }) => fisc.bfc.get(`/v1/alerts/${id}`);
const deliveriesOf = ({ id }) => fisc.auditor.list(`/v1/alerts/${id}/deliveries`);
const wait = (minutes) => fisc.moveTo(fisc.sandbox.clock.now().getTime() + minutes * 60_000);

describe('an alert', () => {
  it('is listed, mailed to staff and posted with a signature', async () => {
    const alert = await raise({ severity: 'critical' });
    expect(alert).toMatchObject({
      status: 'open',
      service: 'settlement',
      agency: null,
      raisedAt: '2027-01-04T14:00:00.000Z',
    });
    expect(
      await fisc.bfc.list('/v1/alerts?status=open&severity=critical&q=THE%20BANK&from=2027-01-04&to=2027-01-04'),
    ).toEqual([alert]);
    expect(mails).toEqual([
      {
        to: ['bfc@state.example'],
        head: expect.stringContaining('Subject: [Fisc critical] file unknown'),
        body: expect.stringContaining('Ask the bank.'),
      },
    ]);
    const [{ headers, body }] = requests;
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
    expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', key).update(signed).digest('base64')}`);
    expect(JSON.parse(body)).toEqual({ type: 'alert.raised', timestamp: alert.raisedAt, data: alert });
  });

  it('is told once however often it is raised, and again when it gets worse', async () => {
    const { id, subjectId } = await raise();
    await fisc.bfc.post(`/v1/alerts/${id}/acknowledge`, { note: 'Called them' });
    expect(await raise({ subjectId, message: 'Two days now.' })).toMatchObject({
      id,
      message: 'Two days now.',
      status: 'acknowledged',
      note: 'Called them',
    });
    expect((await fisc.bfc.attempt(`/v1/alerts/${id}/acknowledge`)).status).toBe(409);
    expect(mails).toHaveLength(1);
    expect(await raise({ subjectId, severity: 'critical' })).toMatchObject({
      id,
      status: 'open',
      acknowledgedBy: null,
    });
    expect(mails).toHaveLength(2);
  });

  it('closes when its cause is gone, and is a new alert if the cause returns', async () => {
    const alert = await raise();
    await clear(alert);
    await clear(alert);
    expect(await show(alert)).toMatchObject({ status: 'closed', closedAt: expect.any(String) });
    expect(requests.map(({ body }) => JSON.parse(body).type)).toEqual(['alert.raised', 'alert.closed']);
    expect((await raise({ subjectId: alert.subjectId })).id).not.toBe(alert.id);
  });

  it('is shown to the admin only if it is about the machinery', async () => {
    const job = await raise({ code: 'job_failed', subjectType: 'job' });
    const payee = await raise({ subjectType: 'payee' }, 'disbursement');
    expect(await fisc.admin.list('/v1/alerts')).toEqual([job]);
    expect(await fisc.banking.list('/v1/alerts')).toEqual([payee]);
    expect((await fisc.auditor.attempt(`/v1/alerts/${job.id}/acknowledge`)).status).toBe(403);
    expect((await fisc.portal.request('GET', '/v1/alerts')).status).toBe(403);
  });
});

describe("an agency's notice", () => {
  const chargeback = { code: 'chargeback', subjectType: 'chargeback', severity: 'notice' };

  it('reaches that agency alone', async () => {
    const own = await raise({ ...chargeback, agency: '848', email: 'disputes@board.example' });
    const other = await raise({ ...chargeback, agency: '601', subjectId: own.subjectId });
    expect(mails.map(({ to }) => to)).toEqual([
      ['fiscal@board.example'],
      ['disputes@board.example'],
      ['fiscal@roads.example'],
    ]);
    expect(await fisc.agency.list('/v1/alerts')).toEqual([own]);
    expect(await fisc.agency.list('/v1/alerts?agency=601')).toEqual([]);
    expect((await fisc.agency.request('GET', `/v1/alerts/${other.id}`)).status).toBe(404);
    expect((await fisc.agency.attempt(`/v1/alerts/${other.id}/acknowledge`)).status).toBe(404);
    expect((await fisc.agency.post(`/v1/alerts/${own.id}/acknowledge`)).status).toBe('acknowledged');
  });

  it("keeps a user's text out of the headers", async () => {
    const typed = '\r\nBcc: other@else.example\r\n.\r\n';
    await raise({ ...chargeback, agency: '848', email: `a@board.example${typed}`, message: `Payer\0${typed}The end` });
    expect(mails).toEqual([
      {
        to: ['fiscal@board.example'],
        head: expect.not.stringContaining('else.example'),
        body: expect.stringContaining('The end'),
      },
    ]);
  });
});

describe('delivery', () => {
  it('is tried again after 1, then 2 minutes, under the same id', async () => {
    Object.assign(trouble, { smtp: smtpError(451), webhookStatus: 503 });
    const alert = await raise();
    const tries = [];
    for (const minutes of [0.9, 0.1, 1.9]) {
      await wait(minutes);
      tries.push(requests.length);
    }
    expect(tries).toEqual([1, 2, 2]);
    Object.assign(trouble, { smtp: undefined, webhookStatus: 200 });
    await wait(0.1);
    expect(await deliveriesOf(alert)).toMatchObject([
      { channel: 'email', status: 'sent', attempts: 3 },
      { channel: 'webhook', status: 'sent', attempts: 3 },
    ]);
    expect(mails).toHaveLength(1);
    expect(new Set(requests.map(({ headers, body }) => headers['webhook-id'] + body)).size).toBe(1);
  });

  it('drops an unsent e-mail once the cause is gone', async () => {
    trouble.smtp = smtpError(451);
    const alert = await raise();
    await clear(alert);
    expect((await deliveriesOf(alert))[0]).toMatchObject({ channel: 'email', status: 'cancelled' });
  });

  it('gives up on an address that the server refuses, tells staff, and still reaches the others', async () => {
    await raise({ email: 'gone@board.example' });
    expect(mails.map(({ to }) => to)).toEqual([['bfc@state.example'], ['bfc@state.example']]);
    expect(mails[1].body).toContain('Alerts do not reach gone@board.example');
  });

  it('follows no redirect, gives up after the last try, and can be started again', async () => {
    trouble.webhookStatus = 307;
    const alert = await raise();
    for (const minutes of [1, 2, 4]) await wait(minutes);
    expect(new Set(requests.map(({ url }) => url))).toEqual(new Set(['/hook']));
    expect((await deliveriesOf(alert))[1]).toMatchObject({
      status: 'failed',
      attempts: 4,
      lastError: 'The webhook answered 307.',
    });
    const [undelivered] = await fisc.admin.list('/v1/alerts?status=open&subjectId=webhook');

    trouble.webhookStatus = 200;
    await fisc.bfc.post(`/v1/alerts/${alert.id}/resend`);
    await fisc.settle();
    expect((await deliveriesOf(alert)).at(-1)).toMatchObject({ channel: 'webhook', status: 'sent' });
    expect(await show(undelivered)).toMatchObject({ code: 'alert_undelivered', status: 'closed' });
  });

  it('sends nothing to a mail server without TLS, unless that is allowed', async () => {
    const channel = new EmailChannel(loadSettings(env), { zone: { format: String } });
    const content = {
      timestamp: '2027-01-04',
      data: { code: 'x', severity: 'notice', message: 'x', subjectType: 'x' },
    };
    expect(await channel.send({ id: 'x', recipient: 'bfc@state.example', content })).toMatchObject({
      kind: 'unreachable',
      message: expect.stringContaining('STARTTLS'),
    });
    expect(mails).toEqual([]);
  });
});
