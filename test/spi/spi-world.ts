import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { alertsRaised, depositMatched, depositUnmatched, transferMade } from '@fisc/contracts';
import { architectureLines } from '../../apps/spi/src/testing/total-lines';
import { startFisc } from '../support/fisc';
import { total } from '../support/sums';

export const startSpi = (now) =>
  startFisc({ services: ['spi'], now, bank: 'manual', env: { FISC_LOG_LEVEL: 'silent' } });

export const at = (record, from, to = from) => record.slice(from - 1, to);

export function transferOf(lines) {
  const bankAmountCents = total(lines);
  return {
    transferId: randomUUID(),
    stream: 'card',
    settlementDays: ['2027-01-04'],
    netCents: bankAmountCents + 250,
    transferFeeCents: 250,
    bankAmountCents,
    expectedOn: '2027-01-06',
    part: 1,
    parts: 1,
    lines,
  };
}

/** Stands in for settlement, reconciliation and SAAS around a running spi. */
export function spiWorld(fisc) {
  const saasFolder = join(fisc.folder, 'saas');
  const documentsOf = (transferId) => fisc.bfc.list(`/v1/cc-documents?transferId=${transferId}`);
  return {
    saasFolder,
    documentsOf,
    statusesOf: async (transferId) => (await documentsOf(transferId)).map(({ status }) => status),
    saasNames: () => readdirSync(saasFolder).sort(),
    saasRecords: (name) => readFileSync(join(saasFolder, name), 'latin1').split('\n').slice(0, -1),
    approve: ({ id }, user = fisc.bfc) => user.attempt(`/v1/cc-documents/${id}/approve`),
    unmatch: (transferId, matchId) => fisc.deliver(depositUnmatched, transferId, { transferId, matchId }),
    alertsOn: async (id, contracts = alertsRaised) =>
      (await fisc.events(contracts.get('spi'))).filter(({ subjectId }) => subjectId === id),
    proof: async (date = '2027-12-31') => (await fisc.auditor.get(`/v1/ops/spi/proof?date=${date}`)).checks,

    async transfer(lines = architectureLines()) {
      const transfer = transferOf(lines);
      await fisc.deliver(transferMade, transfer.transferId, transfer);
      return transfer.transferId;
    },

    async match(transferId, matchId = randomUUID()) {
      await fisc.deliver(depositMatched, transferId, { transferId, matchId, bankDate: '2027-01-06' });
      return matchId;
    },

    /** Makes the files that are due, lets them go, and gives them as they were made. */
    async send() {
      const { data } = await fisc.bfc.post('/v1/saas-files/send');
      await fisc.settle();
      return data;
    },
  };
}
