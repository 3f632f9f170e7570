import { closeSync, openSync, writeFileSync } from 'node:fs';
import { type BatchInput, type EntryInput, NachaWriter, traceNumber } from '@fisc/nacha';
import { remittanceAddenda } from '@fisc/x12';

type Batch = BatchInput & { entries: EntryInput[] };

const ENTRIES_PER_BATCH = 10_000;
const NAME = 'STATE OF EXAMPLE';
const BANK = {
  routingNumber: '123456780',
  destinationName: 'EXAMPLE BANK',
  immediateOrigin: '123456780',
  originName: NAME,
};
const FILE = { createdOn: '2027-01-04', createdAt: '19:00' };
const BATCH = {
  serviceClass: 'credits',
  companyName: NAME,
  companyId: '1999999999',
  effectiveDate: '2027-01-06',
} as const;

const credit = (n: number): EntryInput => ({
  transactionCode: '22',
  routingNumber: '876543212',
  accountNumber: String(100_000_000 + n),
  amountCents: 1 + ((n * 7919) % 500_000),
  identificationNumber: `E${n}`,
  name: `SAMPLE EMPLOYEE ${n % 100_000}`,
  traceNumber: traceNumber(BANK.routingNumber, n),
});

function vendorCredit(n: number): EntryInput {
  const entry = { ...credit(n), name: 'EXAMPLE PAVING CO' };
  const { amountCents } = entry;
  const addenda = remittanceAddenda({
    ...FILE,
    paymentNumber: String(n),
    amountCents,
    effectiveDate: BATCH.effectiveDate,
    controlNumber: n,
    payer: { name: NAME, id: '848', companyId: BATCH.companyId, routingNumber: BANK.routingNumber },
    payee: entry,
    lines: [{ invoiceNumber: `INV-${n}`, amountCents, claimNumber: `C${n}`, invoiceDate: '2026-12-15' }],
  });
  return { ...entry, addenda };
}

function* batches(count: number, batch: BatchInput, entry: (n: number) => EntryInput): Generator<Batch> {
  for (let before = 0; before < count; before += ENTRIES_PER_BATCH) {
    const length = Math.min(ENTRIES_PER_BATCH, count - before);
    yield { ...batch, entries: Array.from({ length }, (_, index) => entry(before + index + 1)) };
  }
}

/** The same file as test/moov/write.go makes. */
export const payroll = (count: number) => batches(count, { ...BATCH, secCode: 'PPD', description: 'PAYROLL' }, credit);

export const vendorPayments = (count: number) =>
  batches(count, { ...BATCH, secCode: 'CTX', description: 'VENDOR PAY' }, vendorCredit);

export function writeSample(path: string, content: Iterable<Batch>): string {
  const file = openSync(path, 'w');
  const writer = new NachaWriter(BANK, FILE);
  for (const batch of content) {
    writer.startBatch(batch);
    for (const entry of batch.entries) writer.addEntry(entry);
    writeFileSync(file, writer.take());
  }
  writer.finish();
  writeFileSync(file, writer.take());
  closeSync(file);
  return path;
}
