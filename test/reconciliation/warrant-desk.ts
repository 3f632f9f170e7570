import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addDays, federalReserveCalendar } from '@fisc/calendar';
import { voidsDelivered, warrantsCleared, warrantsIssued, warrantsReturned, warrantsVoided } from '@fisc/contracts';
import { prove } from '@fisc/proof';
import { WarrantProof } from '../../apps/reconciliation/src/positive-pay';
import { startFisc } from '../support/fisc';
import { bai2Text } from './bai2-text';

const banking = federalReserveCalendar();
const ONE_PART = { part: 1, parts: 1 };

export const paid = ({ number, amountCents }, changes = {}) => ({ code: '475', number, amountCents, ...changes });
export const credited = (warrant, changes = {}) => paid(warrant, { code: '395', ...changes });

/** Plays disbursement and the bank around reconciliation, one banking day after another, in winter time. */
export class WarrantDesk {
  today = '2027-01-04';
  private lastNumber = 500_000;
  private balanceCents = 900_000_000;

  constructor(readonly fisc) {}

  /** A warrant that disbursement has not announced yet. */
  print(changes = {}) {
    return {
      disbursementId: randomUUID(),
      number: `000${(this.lastNumber += 1)}`,
      amountCents: 12_345,
      payeeName: 'Example Paving Co',
      issuedOn: this.today,
      expiresOn: addDays(this.today, 180),
      reissueOf: null,
      ...changes,
    };
  }

  async announce(warrants) {
    await this.fisc.deliver(warrantsIssued, 'warrants', { ...ONE_PART, warrants });
    return warrants;
  }

  async issue(changes = {}) {
    return (await this.announce([this.print(changes)]))[0];
  }

  void(warrant, { reason = 'cancelled', reissue = false } = {}) {
    const warrants = [warrant].flat().map((each) => ({ ...each, reason, reissue, voidedOn: this.today }));
    return this.fisc.deliver(warrantsVoided, 'warrants', { ...ONE_PART, warrants });
  }

  at(time) {
    return this.fisc.moveTo(`${this.today}T${time}:00-06:00`);
  }

  /** Moves to 08:00 on the next banking day, and answers the final statement of the day that ended. */
  async endDay(lines = []) {
    const [day, openingCents] = [this.today, this.balanceCents];
    for (const { code, amountCents } of lines) this.balanceCents += code === '395' ? amountCents : -amountCents;
    this.today = banking.add(day, 1);
    await this.at('08:00');
    return { day, lines, openingCents, closingCents: this.balanceCents };
  }

  async nextMorning(...lines) {
    await this.receive(await this.endDay(lines));
  }

  receive(statement) {
    return this.upload(bai2Text(statement));
  }

  reportExceptions(...rows) {
    return this.upload(['warrant_number,amount,presented_on,reason,payee_name', ...rows].join('\n'));
  }

  private async upload(text) {
    const file = await this.fisc.bfc.post('/v1/bank-files', Buffer.from(text));
    if (file.status !== 'applied') throw new Error(file.cause);
    await this.fisc.settle();
  }

  async proof(date = this.today) {
    const { database } = this.fisc.sandbox.host.runtime('reconciliation');
    const { checks } = await prove(database, () => ({ checks: [this.fisc.provider(WarrantProof).check(date)] }));
    return checks[0];
  }

  exceptionsOf({ number }) {
    return this.fisc.bfc.list(`/v1/positive-pay-exceptions?warrantNumber=${number}`);
  }

  /** Decides the warrant's last exception. */
  async decide(warrant, action) {
    const { id } = (await this.exceptionsOf(warrant)).at(-1);
    const answer = await this.fisc.bfc.attempt(`/v1/positive-pay-exceptions/${id}/${action}`);
    await this.fisc.settle();
    return answer;
  }

  /** What disbursement has been told about a warrant. */
  async news({ disbursementId }) {
    const about = async (contract, list) =>
      (await this.fisc.events(contract))
        .flatMap((data) => data[list])
        .filter((item) => item.disbursementId === disbursementId);
    return {
      cleared: await about(warrantsCleared, 'warrants'),
      returned: await about(warrantsReturned, 'warrants'),
      voids: await about(voidsDelivered, 'voids'),
    };
  }

  /** The lines about a warrant that have reached the bank, in the order of their files. */
  atBank({ number }) {
    const folder = join(this.fisc.folder, 'bank/to-bank');
    return readdirSync(folder)
      .sort((a, b) => a.slice(-10).localeCompare(b.slice(-10)))
      .flatMap((name) => readFileSync(join(folder, name), 'latin1').split('\r\n'))
      .filter((line) => line.includes(number));
  }
}

export async function openWarrantDesk(options = {}) {
  const fisc = await startFisc({ services: ['reconciliation'], bank: 'manual', ...options });
  return { fisc, desk: new WarrantDesk(fisc) };
}
