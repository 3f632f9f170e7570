import { SYSTEM } from '@fisc/access';
import { newId, sql } from '@fisc/database';
import { eachRow, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import { startFisc } from '../support/fisc';
import { SlipsModule } from './example-services';

const PARCELS = tableOf('parcels');
const COLUMNS = { id: 'uuid', status: 'text', weight: 'integer', sender: 'text' };

const shipping = secondPerson({ table: PARCELS, noun: 'parcel', madeBy: sql`sender` });

const isLight = eachRow(({ weight }) => {
  if (weight > 10) throw againstRule('too_heavy', 'It is too heavy.');
});

const parcels = lifeCycle({
  title: 'Parcels',
  noun: 'parcel',
  subjectType: 'parcel',
  table: PARCELS,
  states: { packed: '', shipped: '', arrived: '', lost: '' },
  post: (tx, event, keys, on) =>
    tx.send(sql`INSERT INTO postings (id, event, day) SELECT unnest(${keys}::uuid[]), ${event}, ${on}`),
  starts: {
    pack: { means: '', by: 'staff', to: 'packed', posts: ['packed'] },
    takeOver: { means: '', by: 'staff', to: ['shipped', 'arrived'], guards: [isLight] },
  },
  moves: {
    ship: { means: '', by: shipping, from: ['packed'], to: 'shipped', guards: [isLight], posts: ['left'] },
    writeOff: { means: '', by: 'approval', from: ['shipped'], to: 'lost' },
    arrive: {
      means: '',
      by: 'bank',
      from: ['packed', 'shipped'],
      to: 'arrived',
      otherwise: 'alert',
      posts: [{ event: 'left', from: ['packed'] }, 'arrived'],
    },
    sendBack: {
      means: '',
      by: 'staff',
      from: ['arrived'],
      to: ['packed', 'lost'],
      pick: ({ weight }) => (weight > 0 ? 'packed' : 'lost'),
      posts: [{ event: 'vanished', to: ['lost'] }],
    },
    lose: { means: '', by: 'system', from: ['shipped'], to: 'lost', posts: ['vanished'], audit: false },
  },
});

let fisc, writer;
beforeAll(async () => {
  fisc = await startFisc({ services: [], modules: [SlipsModule], bank: 'manual' });
  ({ writer } = fisc.sandbox.host.runtime('reconciliation'));
  await query(
    'CREATE TABLE parcels (id uuid PRIMARY KEY, status text NOT NULL, weight integer, sender text, notes jsonb)',
  );
  await query('CREATE TABLE postings (place serial, id uuid, event text, day date)');
});
afterAll(() => fisc.stop());

const query = (text) => fisc.query('reconciliation', text);
const as = (name, work) => writer.run(work, { actor: { ...SYSTEM, name }, correlationId: 'test' });
const run = (work) => as('second', work);
const stored = async ({ id }) => (await query(`SELECT * FROM parcels WHERE id = '${id}'`))[0];
const postingsOf = async ({ id }) =>
  (await query(`SELECT event FROM postings WHERE id = '${id}' ORDER BY place`)).map(({ event }) => event);
const auditOf = ({ id }) =>
  query(`SELECT action, before::json, after::json, reason FROM audit_log WHERE subject_id = '${id}' ORDER BY position`);

async function parcel(status, weight = 1) {
  const [row] = await query(`INSERT INTO parcels VALUES ('${newId()}', '${status}', ${weight}, 'first') RETURNING *`);
  return row;
}

describe('a move', () => {
  it('changes the row, posts on the given date, and audits the old and new values', async () => {
    const row = await parcel('packed');
    const set = { weight: sql`weight + 1`, notes: [{ fragile: true }] };
    await run((tx) => parcels.move(tx, row, 'ship', { set, reason: 'Ready', on: '2026-06-30' }));

    const after = { status: 'shipped', weight: 2, notes: [{ fragile: true }] };
    expect([row, await stored(row)]).toMatchObject([after, after]);
    expect(await query(`SELECT event, day FROM postings WHERE id = '${row.id}'`)).toEqual([
      { event: 'left', day: '2026-06-30' },
    ]);
    expect(await auditOf(row)).toEqual([
      { action: 'ship', before: { status: 'packed', weight: 1, notes: null }, after, reason: 'Ready' },
    ]);
  });

  it.each([
    ['its state', 'arrived', 'first', 'wrong_state'],
    ['its second person', 'packed', 'first', 'second_person_required'],
    ['its guard', 'packed', 'second', 'too_heavy'],
  ])('is refused by %s before anything later is asked', async (_, status, user, code) => {
    const row = await parcel(status, 11);
    await expect(as(user, (tx) => parcels.move(tx, row, 'ship'))).rejects.toMatchObject({ code });
    expect([(await stored(row)).status, await postingsOf(row), await auditOf(row)]).toEqual([status, [], []]);
  });

  it('that follows from an approval is possible only after one, in the same transaction', async () => {
    const row = await parcel('shipped');
    await expect(run((tx) => parcels.move(tx, row, 'writeOff'))).rejects.toThrow("needs a second person's approval");
    await run(async (tx) => {
      await shipping.require(tx, row.id);
      await parcels.move(tx, row, 'writeOff');
    });
    expect((await stored(row)).status).toBe('lost');
  });

  it('fails on a row that has moved since it was read, and so posts nothing twice', async () => {
    const row = await parcel('packed');
    await run((tx) => parcels.move(tx, { ...row }, 'ship'));
    await expect(run((tx) => parcels.move(tx, row, 'ship'))).rejects.toThrow('was no longer packed');
    expect(await postingsOf(row)).toEqual(['left']);
  });

  it('takes no status from its caller', async () => {
    const row = await parcel('shipped');
    await expect(run((tx) => parcels.move(tx, row, 'lose', { set: { status: 'arrived' } }))).rejects.toThrow(
      'is given a status',
    );
    const each = [{ id: row.id, status: 'arrived' }];
    await expect(run((tx) => parcels.moveAll(tx, 'lose', { each }))).rejects.toThrow('is given a status');
  });
});

describe('a move of many rows', () => {
  it("posts by each row's old state, and alerts on the bank's news that does not fit", async () => {
    const rows = [await parcel('packed'), await parcel('shipped'), await parcel('lost')];
    const alert = ({ id }) => ({
      code: 'odd',
      subjectType: 'parcel',
      subjectId: id,
      severity: 'warning',
      message: 'Odd',
    });
    const moved = await run((tx) => parcels.moveEach(tx, rows, 'arrive', { alert }));

    expect(moved).toEqual(rows.slice(0, 2));
    expect(await Promise.all(rows.map(postingsOf))).toEqual([['left', 'arrived'], ['arrived'], []]);
    expect(await fisc.events({ type: 'reconciliation.alert-raised' })).toMatchObject([{ subjectId: rows[2].id }]);
  });

  it("picks each row's target from its own new values", async () => {
    const rows = [await parcel('arrived'), await parcel('arrived')];
    await run((tx) => parcels.moveAll(tx, 'sendBack', { each: rows.map(({ id }, weight) => ({ id, weight })) }));
    expect(await Promise.all(rows.map(stored))).toMatchObject([
      { status: 'lost', weight: 0 },
      { status: 'packed', weight: 1 },
    ]);
    expect(await Promise.all(rows.map(postingsOf))).toEqual([['vanished'], []]);
  });

  it('passes over the selected rows that are in another state', async () => {
    const rows = [await parcel('shipped', 7), await parcel('packed', 7), await parcel('shipped', 8)];
    expect(await run((tx) => parcels.moveAll(tx, 'lose', { where: sql`weight = 7` }))).toEqual([rows[0].id]);
    expect(await Promise.all(rows.map(postingsOf))).toEqual([['vanished'], [], []]);
  });

  it('asks the guards of rows that are selected by SQL too', async () => {
    const keys = [(await parcel('packed')).id, (await parcel('packed', 11)).id];
    await expect(run((tx) => parcels.moveAll(tx, 'ship', { keys }))).rejects.toMatchObject({ code: 'too_heavy' });
    await expect(run(async (tx) => parcels.sendAll(tx, 'ship', { keys }))).rejects.toThrow('has steps to wait for');
  });

  it('gives each row of a batch its own result, and moves one that is named twice once', async () => {
    const [light, heavy] = [await parcel('packed'), await parcel('packed', 11)];
    const results = await run((tx) => parcels.tryEach(tx, [light, heavy, light], 'ship'));
    expect(results).toMatchObject([{ status: 'shipped' }, { code: 'too_heavy' }, { code: 'wrong_state' }]);
    expect(await postingsOf(light)).toEqual(['left']);
  });
});

describe('a start', () => {
  const fresh = (changes = {}) => ({ id: newId(), weight: 1, sender: 'first', ...changes });

  it('stores rows by COPY, and can put off their postings', async () => {
    const rows = [fresh(), fresh()];
    const before = await run(async (tx) => {
      let post;
      await parcels.startAll(tx, 'pack', rows, { columns: COLUMNS, postLater: (later) => (post = later) });
      const posted = await tx.column(sql`SELECT event FROM postings WHERE id = ${rows[0].id}`);
      post();
      return posted;
    });
    expect([before, await postingsOf(rows[1]), (await stored(rows[1])).status]).toEqual([[], ['packed'], 'packed']);
  });

  it('neither posts nor audits a row that is there already', async () => {
    const [old, row] = [await parcel('lost'), fresh()];
    const started = await run((tx) =>
      parcels.startAll(tx, 'pack', [fresh({ id: old.id }), row], { onConflict: sql`(id)` }),
    );
    expect(started).toEqual([row]);
    expect([await postingsOf(old), await auditOf(old), (await stored(old)).status]).toEqual([[], [], 'lost']);
  });

  it('takes only a declared state, and only past its guards', async () => {
    const start = (changes) => run((tx) => parcels.start(tx, 'takeOver', fresh(changes)));
    await expect(start({ status: 'lost' })).rejects.toThrow('does not lead to lost');
    await expect(start({ status: 'arrived', weight: 11 })).rejects.toMatchObject({ code: 'too_heavy' });
    expect((await stored(await start({ status: 'arrived' }))).status).toBe('arrived');
  });
});
