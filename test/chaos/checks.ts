import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MONEY_SERVICES } from '@fisc/contracts';
import { scrape } from '../support/metrics';
import { sum } from '../support/sums';

const TRANSFER_FEE_CENTS = 250;
const IDLE_GAUGES = /^fisc_(outbox_age_seconds|consumer_lag|parked_events|undelivered_files|failing_jobs|proof_diff)/;

const centsOf = (items) => items.map(({ cents }) => cents);
const sorted = (items, describe) => items.map(describe).sort();
const linesOf = (files) => files.flatMap(({ text }) => text.split(/\r?\n/));
const achClaims = ({ claims }) => claims.filter(({ account }) => account);
const netOf = ({ payments, refunds }) => sum(centsOf(payments)) - sum(centsOf(refunds));

/**
 * What must hold once every day has settled. Each takes the rig and what the clients saw acknowledged. The files of
 * the bank and of SAAS are read by position, without Fisc's readers.
 */
export const CHECKS = {
  async 'every acknowledged payment, refund and claim is stored, once'({ auditor }, acknowledged) {
    for (const [name, items] of Object.entries(acknowledged)) {
      const stored = await auditor.list(`/v1/${name}`);
      expect(items.length).toBeGreaterThan(0);
      expect(sorted(stored, (item) => `${item.id} ${item.totalCents ?? item.amountCents}`)).toEqual(
        sorted(items, ({ id, cents }) => `${id} ${cents}`),
      );
    }
  },

  async 'the transfers, the documents and the files to SAAS carry that money, once'(
    { auditor, cluster },
    acknowledged,
  ) {
    const transfers = await auditor.list('/v1/transfers');
    const folder = join(cluster.folder, 'saas');
    const files = readdirSync(folder).filter((name) => !name.startsWith('.'));
    const inSaas = linesOf(files.map((name) => ({ text: readFileSync(join(folder, name), 'ascii') })))
      .filter((line) => line.startsWith('L'))
      .map((line) => Number(line.slice(79, 93)) * { I: 1, D: -1 }[line[93]]);
    const expected = netOf(acknowledged) - transfers.length * TRANSFER_FEE_CENTS;
    expect({
      matched: sum(transfers.filter(({ status }) => status === 'matched').map((each) => each.bankAmountCents)),
      documented: sum((await auditor.list('/v1/cc-documents')).map((document) => document.totalCents)),
      inSaas: sum(inSaas),
    }).toEqual({ matched: expected, documented: expected, inSaas: expected });
  },

  async 'the bank got each file once'({ bank, auditor }) {
    const made = [...(await auditor.list('/v1/ach-files')), ...(await auditor.list('/v1/positive-pay-files'))];
    expect(sorted(bank.arrivals, ({ name }) => name)).toEqual(sorted(made, ({ name }) => name));
  },

  async "each claim is in the bank's files once, as a credit or as a warrant"({ bank }, { claims }) {
    const filesOf = (ending) => linesOf(bank.arrivals.filter(({ name }) => name.endsWith(ending)));
    const credits = filesOf('.ach')
      .filter((record) => record.startsWith('622'))
      .map((record) => `${record.slice(12, 29).trim()} ${Number(record.slice(29, 39))}`);
    const warrants = filesOf('.csv')
      .filter((row) => row.startsWith('I,'))
      .map((row) => `warrant ${Number(row.split(',')[4].replace('.', ''))}`);
    expect([...credits, ...warrants].sort()).toEqual(
      sorted(claims, ({ account, cents }) => `${account ?? 'warrant'} ${cents}`),
    );
  },

  async 'each claim has one payment, and is in the journal once'({ auditor }, acknowledged) {
    const payments = await auditor.list('/v1/disbursements');
    expect(sorted(payments, ({ status, amountCents }) => `${status} ${amountCents}`)).toEqual(
      sorted(acknowledged.claims, ({ account, cents }) => `${account ? 'paid' : 'issued'} ${cents}`),
    );
    const entries = await auditor.list('/v1/journal-entries');
    const credited = (account) =>
      sum(entries.filter(({ credits }) => credits.includes(account)).map((entry) => entry.amountCents));
    expect({ payable: credited('1211'), cash: credited('0070') }).toEqual({
      payable: sum(centsOf(acknowledged.claims)),
      cash: sum(centsOf(achClaims(acknowledged))),
    });
  },

  async 'the proof of each day balances'({ auditor }, _acknowledged, days) {
    for (const day of days) {
      const { balanced, checks } = await auditor.get(`/v1/proofs/${day}`);
      const differences = checks.filter((check) => check.differenceCents !== 0);
      expect({ day, balanced, differences }).toEqual({ day, balanced: true, differences: [] });
    }
  },

  async 'nothing is parked, undelivered, failing or behind'({ replicasOf }) {
    for (const { url } of MONEY_SERVICES.flatMap(replicasOf)) {
      const gauges = Object.entries(await scrape(url)).filter(([name]) => IDLE_GAUGES.test(name));
      expect(gauges.length).toBeGreaterThanOrEqual(5);
      expect(gauges.filter(([, value]) => value !== 0)).toEqual([]);
    }
  },

  async 'no process ended by itself, and no request met a 500'({ cluster, logLines }) {
    expect(cluster.members.filter((member) => !member.process.isRunning()).map(({ part }) => part)).toEqual([]);
    expect(logLines().filter((line) => line.includes('"A request failed"'))).toEqual([]);
  },

  async 'the logs are JSON, and hold no account number'({ logLines }, acknowledged) {
    const accounts = [...new Set(achClaims(acknowledged).map(({ account }) => account))];
    const isSound = (line) => /^\{"level":.*\}$/.test(line) && !accounts.some((account) => line.includes(account));
    expect(logLines().filter((line) => !isSound(line))).toEqual([]);
  },
};

/** The names of the checks that fail. */
export async function failingChecks(...args) {
  const failing = [];
  for (const [name, check] of Object.entries(CHECKS)) await check(...args).catch(() => failing.push(name));
  return failing;
}
