import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { startFisc } from '../support/fisc';
import { accountOf, ACCOUNTS, lifeOf, payeeOf } from './testing/full-life';
import { forEach, readAllLists, readingsOf, recordsFor, send, textOf } from './testing/route-table';

const [IMPORTED, REFUSED] = ['8215736094', '4168027953'];
const NUMBERS = [...Object.values(ACCOUNTS), IMPORTED, REFUSED];

/** As text, as the hex of a bytea, and in base64 at each of its three alignments. */
const formsOf = (number) => [
  number,
  Buffer.from(number).toString('hex'),
  ...[0, 1, 2].map((skip) => Buffer.from(number.slice(skip, skip + (skip === 2 ? 6 : 9))).toString('base64')),
];
const numbersIn = (content) => NUMBERS.filter((number) => formsOf(number).some((form) => content.includes(form)));

jest.setTimeout(600_000);

let fisc, events, payees, stderr;

beforeAll(async () => {
  stderr = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  // The database's own files and log are searched too.
  fisc = await startFisc({ env: { FISC_LOG_LEVEL: 'debug' }, hasOwnServer: true });
  events = fisc.sandbox.host.transport.published;
  payees = await lifeOf(fisc).live();
});

afterAll(async () => {
  await fisc?.stop();
  stderr.mockRestore();
});

function filesWithNumbers(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => entry.isFile() && join(entry.parentPath, entry.name))
    .filter((path) => path && existsSync(path) && numbersIn(readFileSync(path)).length > 0)
    .map((path) => relative(folder, path));
}

it('reaches the bank, and banking staff', async () => {
  const sent = join(fisc.folder, 'bank/to-bank');
  const atBank = readdirSync(sent).map((name) => readFileSync(join(sent, name), 'latin1'));
  expect(numbersIn(atBank.join())).toEqual([ACCOUNTS.changed, ACCOUNTS.corrected, ACCOUNTS.returned]);
  const shown = await fisc.banking.get(`/v1/payees/${payees.shared.id}/account-numbers`);
  expect(shown.accounts).toMatchObject([{ accountNumber: ACCOUNTS.corrected }]);
  expect((await fisc.bfc.get(`/v1/payees/${payees.closed.id}`)).achStatus).toBe('none');
});

it('is not repeated in the answer to an import, or to a request that is refused', async () => {
  const table = (routingNumber, number) =>
    Buffer.from(
      `vendorNumber,mailCode,name,kind,routingNumber,accountNumber,type\nV0000000007,000,Sample,vendor,${routingNumber},${number},checking\n`,
    );
  const badRouting = { ...payeeOf(8), bankAccount: { ...accountOf(REFUSED), routingNumber: '123456789' } };
  const answers = [
    await fisc.banking.attempt('/v1/payees/import', table('011000015', IMPORTED), { 'idempotency-key': 'import' }),
    await fisc.banking.attempt('/v1/payees/import', table('011000015', `${REFUSED}*`)),
    await fisc.banking.attempt('/v1/payees', badRouting),
    await fisc.banking.attempt('/v1/payees', payeeOf(1, REFUSED)),
    await fisc.banking.attempt('/v1/payees', `{"bankAccount": {"accountNumber": ${REFUSED}x`),
  ];
  expect(answers.map(({ status }) => status)).toEqual([200, 422, 422, 409, 400]);
  expect(numbersIn(JSON.stringify(answers))).toEqual([]);
});

it("is not kept readable from a bank's file that cannot be read", async () => {
  const offered = join(fisc.folder, 'bank/from-bank');
  for (const name of filesWithNumbers(offered)) {
    const text = readFileSync(join(offered, name), 'latin1');
    // A lost character shifts the account number into its neighbours' fields.
    for (const damaged of [text.replace(/^6./m, '6'), text.replace(/^(6.{11})/m, `$1${' '.repeat(17)}`)]) {
      const { status, body } = await fisc.bfc.attempt('/v1/bank-files', Buffer.from(damaged));
      expect([status < 500, numbersIn(JSON.stringify(body))]).toEqual([true, []]);
    }
  }
  await fisc.settle();
  expect(filesWithNumbers(offered)).toHaveLength(2);
});

it('is in no answer or download for any other role', async () => {
  const { routes } = fisc.sandbox.host;
  const lists = await readAllLists(fisc, routes);
  const found = new Set();
  await forEach(
    routes.filter(({ method, roles }) => method === 'GET' && roles !== 'open'),
    async (route) => {
      for (const role of route.roles.filter((name) => name !== 'banking')) {
        for (const request of readingsOf(route, recordsFor(lists, route).slice(0, 30), () => [])) {
          if (numbersIn(textOf(await send(fisc[role], route, request))).length > 0)
            found.add(`${route.path} as ${role}`);
        }
      }
    },
  );
  expect([...found]).toEqual([]);
});

it('is in no row of any table', async () => {
  const tables = await fisc.query(
    'access',
    `SELECT format('%I.%I', schemaname, relname) AS name FROM pg_stat_user_tables`,
  );
  const holding = { number: [], name: [] };
  for (const { name } of tables) {
    const dump = JSON.stringify(await fisc.query('access', `SELECT t::text FROM ${name} t`));
    if (numbersIn(dump).length > 0) holding.number.push(name);
    if (dump.includes('Sample Supply')) holding.name.push(name);
  }
  expect(holding).toEqual({ number: [], name: expect.arrayContaining(['disbursement.payees']) });
});

it('is in no event and no log line', () => {
  const log = stderr.mock.calls.map(([line]) => line).join('');
  expect(events.map(({ type }) => type)).toEqual(
    expect.arrayContaining(['reconciliation.ach-returned', 'reconciliation.ach-corrected']),
  );
  expect(log).toContain('/v1/payees/:id/change-account');
  expect({ events: numbersIn(JSON.stringify(events)), log: numbersIn(log) }).toEqual({ events: [], log: [] });
});

it("is in no file but the bank's own, not even in the write-ahead log, which keeps what was deleted", async () => {
  await fisc.query('access', 'CHECKPOINT');
  expect(new Set(filesWithNumbers(fisc.folder).map((path) => path.split('/')[0]))).toEqual(new Set(['bank']));
});
