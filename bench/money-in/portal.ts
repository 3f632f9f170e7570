import { deepStrictEqual, strictEqual } from 'node:assert';
import { addDays } from '@fisc/calendar';
import { Connection } from '../stage/connection';
import { type Load, load } from '../stage/load';
import { FIRST_DAY, morningOf, type Stage, until } from '../stage/stage';

const BATCH_SIZE = 1000;
const FEE_CENTS = 300;
const TRANSFER_FEE_CENTS = 250;
const AGENCIES = ['848', '801', '802', '803', '804', '805', '806', '807', '808', '809'];
const METHODS = ['visa', 'visa', 'mastercard', 'visa', 'amex', 'mastercard', 'echeck'];
const NAMES = ['Alder', 'Birch', 'Cedar', 'Elm', 'Fir', 'Maple', 'Oak', 'Pine', 'Spruce'];

const twoDigits = (value: number) => String(value).padStart(2, '0');

/** A licence with its convenience fee, which makes three shares. Its payer and item key can be searched for. */
export function paymentOf(serial: number, day: string) {
  const scattered = (serial * 7919) % 9_999_991;
  return {
    reference: `ORDER-${serial}`,
    division: `D${AGENCIES[serial % AGENCIES.length]}`,
    method: METHODS[serial % METHODS.length],
    paidAt: `${day}T07:${twoDigits(Math.floor(serial / 60) % 60)}:${twoDigits(serial % 60)}-06:00`,
    lines: [
      { chargeId: '1', amountCents: 1000 + (scattered % 50_000), itemKey: `LICENCE-${scattered}` },
      { chargeId: '2', amountCents: FEE_CENTS },
    ],
    payer: { name: `${NAMES[serial % NAMES.length]} Sample ${scattered} LLC` },
  };
}

/** Plays the payment portal of ten agencies, and keeps its own count of the money. */
export class Portal {
  day = FIRST_DAY;
  count = 0;
  private totalCents = 0;

  private constructor(readonly stage: Stage) {}

  static async open(stage: Stage): Promise<Portal> {
    const { bfc, bfc2 } = stage.api;
    const enter = async (path: string, row: object) =>
      bfc2.post(`${path}/${(await bfc.post(path, { effectiveFrom: '2026-07-01', ...row })).id}/approve`);
    for (const agency of AGENCIES) {
      const division = `D${agency}`;
      await bfc.post('/v1/divisions', { code: division, agency, name: 'Licences', methods: [...new Set(METHODS)] });
      const lines = [
        { fund: '2999', revenueSource: '41415', fixedCents: 500 },
        { fund: `3${agency}`, revenueSource: '41415', percent: '100' },
      ];
      await enter('/v1/fund-distributions', { agency, itemType: '1', lines });
      await enter('/v1/charges', { division, chargeId: '1', itemType: '1', description: 'Licence' });
      await enter('/v1/charges', {
        division,
        chargeId: '2',
        itemType: '888',
        description: 'Fee',
        amountCents: FEE_CENTS,
      });
    }
    return new Portal(stage);
  }

  postSingly(count: number, clients: number): Promise<Load> {
    const bodies = Array.from({ length: count }, () => JSON.stringify(this.next()));
    return this.load(clients, count, (client, i) => client.post('/v1/payments', bodies[i], 201));
  }

  /** Its rate is in payments a second. */
  async postInBatches(count: number, clients: number): Promise<Load> {
    const bodies: string[] = [];
    for (let left = count; left > 0; left -= BATCH_SIZE) {
      bodies.push(JSON.stringify({ payments: Array.from({ length: Math.min(BATCH_SIZE, left) }, () => this.next()) }));
    }
    const { perSecond, milliseconds } = await this.load(clients, bodies.length, (client, i) =>
      client.post('/v1/payments/batch', bodies[i], 200),
    );
    return { perSecond: (perSecond * count) / bodies.length, milliseconds };
  }

  /** Goes on to the next morning, from which the last day can be closed. */
  async nextDay(): Promise<void> {
    this.day = addDays(this.day, 1);
    await this.stage.moveTo(morningOf(this.day));
  }

  /** Runs the close, and answers once both streams' CC documents are there. */
  async close(): Promise<void> {
    const { admin, bfc } = this.stage.api;
    await admin.post('/v1/ops/settlement/jobs/close-settlement-days/run');
    await until('the CC documents', async () => {
      const { data } = await bfc.get(`/v1/cc-documents?agency=130&from=${this.day}`);
      return data.length === 2;
    });
  }

  async checkStored(): Promise<void> {
    const stored = await this.stage.query(
      `SELECT count(*)::int, sum(total_cents)::float8 FROM settlement.payments WHERE status = 'allocated'`,
    );
    deepStrictEqual(stored, [{ count: this.count, sum: this.totalCents }]);
  }

  async checkDocumented(): Promise<void> {
    const { bfc } = this.stage.api;
    const [documents, transfers] = [await bfc.list('/v1/cc-documents'), await bfc.list('/v1/transfers')];
    const documentedCents = documents.reduce((sum, { totalCents }) => sum + totalCents, 0);
    strictEqual(documentedCents, this.totalCents - transfers.length * TRANSFER_FEE_CENTS);
  }

  private next() {
    const payment = paymentOf(++this.count, this.day);
    for (const { amountCents } of payment.lines) this.totalCents += amountCents;
    return payment;
  }

  private async load(
    clients: number,
    calls: number,
    call: (client: Connection, i: number) => Promise<void>,
  ): Promise<Load> {
    const { urlOf, keys } = this.stage.system;
    const open = () => Connection.open(urlOf('/v1/payments'), keys.portal);
    const connections = await Promise.all(Array.from({ length: clients }, open));
    return load(connections, calls, call).finally(() => connections.forEach((each) => each.close()));
  }
}
