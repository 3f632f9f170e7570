import { strictEqual } from 'node:assert';
import { FIRST_DAY, morningOf, type Stage } from '../stage/stage';

const BATCH_SIZE = 1000;
const AGENCIES = 10;

/** Plays the staff who keep vendors, and who enter and release their claims. */
export class PayOffice {
  private serial = 0;
  private readonly vendorIds: string[] = [];

  private constructor(private readonly stage: Stage) {}

  static async open(stage: Stage, vendors: number): Promise<PayOffice> {
    const office = new PayOffice(stage);
    for (const size of batchSizes(vendors)) {
      const payees = Array.from({ length: size }, () => office.nextVendor());
      office.vendorIds.push(...idsOf(await stage.api.banking.post('/v1/payees/batch', { payees })));
    }
    // Stands for the weeks of each vendor's prenote, and for its confirmed first payment.
    await stage.query(`
      WITH waived AS (UPDATE disbursement.payee_accounts SET prenote_status = 'waived')
      UPDATE disbursement.payees SET wait_ends_on = account_entered_on, confirmation = 'confirmed'`);
    strictEqual((await stage.api.banking2.post('/v1/payees/approve')).approved, vendors);
    return office;
  }

  /** Each claim makes one payment: by ACH under `D`, by warrant under `R`. Answers their total. */
  async release(count: number, pdt: 'D' | 'R'): Promise<number> {
    const { bfc, bfc2 } = this.stage.api;
    let totalCents = 0;
    for (const size of batchSizes(count)) {
      const claims = Array.from({ length: size }, () => this.nextClaim(pdt));
      const ids = idsOf(await bfc.post('/v1/claims/batch', { claims }));
      idsOf(await bfc2.post('/v1/claims/release', { ids }));
      totalCents += claims.reduce((sum, claim) => sum + claim.totalCents, 0);
    }
    return totalCents;
  }

  /** Answers once every event is handled. */
  settle(day = FIRST_DAY): Promise<unknown> {
    return this.stage.moveTo(morningOf(day));
  }

  private nextVendor() {
    const serial = ++this.serial;
    return {
      vendorNumber: `V${String(serial).padStart(10, '0')}`,
      mailCode: '001',
      name: `Sample Supplier ${serial}`,
      kind: 'vendor',
      bankAccount: { routingNumber: '123456780', accountNumber: String(7_700_000_000 + serial), type: 'checking' },
    };
  }

  private nextClaim(pdt: string) {
    const serial = ++this.serial;
    const scattered = (serial * 7919) % 9_999_991;
    const amountCents = 10_000 + (scattered % 80_000);
    const invoice = { invoiceNumber: `INV-${scattered}`, invoiceDate: '2026-12-15', purchaseOrder: `PO-${serial}` };
    return {
      agency: String(801 + (serial % AGENCIES)),
      documentNumber: `C${serial}`,
      payeeId: this.vendorIds[scattered % this.vendorIds.length],
      pdt,
      totalCents: amountCents,
      lines: [{ fund: String(1000 + (serial % 7)), object: '7321', amountCents, ...invoice }],
    };
  }
}

const batchSizes = (count: number) =>
  Array.from({ length: Math.ceil(count / BATCH_SIZE) }, (_, i) => Math.min(BATCH_SIZE, count - i * BATCH_SIZE));

function idsOf({ results }: { results: { id: string; status: number }[] }): string[] {
  const refused = results.find(({ status }) => status >= 300);
  if (refused) throw new Error(`An item was refused: ${JSON.stringify(refused)}`);
  return results.map(({ id }) => id);
}
