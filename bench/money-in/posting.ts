import { type Benchmark, median, percentile } from '../benchmark';
import { BareInserts } from '../stage/bare-inserts';
import { type Load, medianRate, share } from '../stage/load';
import { type Layout, staged } from '../stage/stage';
import { Portal } from './portal';

const CLIENTS = 16;
const ROUNDS = 5;

/** Takes the loads in turn, round after round. The first round only warms up. */
async function inRounds(...contestants: (() => Promise<Load>)[]): Promise<Load[][]> {
  const loads = contestants.map((): Load[] => []);
  for (let round = 0; round <= ROUNDS; round += 1) {
    for (const [i, contestant] of contestants.entries()) loads[i].push(await contestant());
  }
  return loads.map((rounds) => rounds.slice(1));
}

export const payments = (layout: Layout): Benchmark =>
  staged('payments', layout, async (stage, { scaled }) => {
    const portal = await Portal.open(stage);
    const count = scaled(15_000);
    const [ours, transactions, autocommits] = await BareInserts.with(stage, CLIENTS, (bare) =>
      inRounds(
        () => portal.postSingly(count, CLIENTS),
        () => bare.transactions(count),
        () => bare.autocommits(count),
      ),
    );
    await portal.checkStored();
    const [what, rate] = ['`POST /v1/payments`', medianRate(ours)];
    const milliseconds = ours.flatMap((round) => round.milliseconds);
    return [
      share(`${what}, ${CLIENTS} clients, against bare one-row transactions`, rate, medianRate(transactions), 0.5),
      share(`${what}, against bare inserts without BEGIN and COMMIT`, rate, medianRate(autocommits)),
      {
        what: `${what}: p99`,
        value: percentile(milliseconds, 0.99),
        unit: 'ms',
        detail: `median ${median(milliseconds).toFixed(1)} ms`,
      },
      await stage.peakMemory(what),
    ];
  });

export const batch = (layout: Layout): Benchmark =>
  staged('batch', layout, async (stage, { scaled }) => {
    const portal = await Portal.open(stage);
    const [ours, rows] = await BareInserts.with(stage, 1, (bare) =>
      inRounds(
        () => portal.postInBatches(scaled(30_000), 1),
        () => bare.rows(scaled(200_000)),
      ),
    );
    await portal.checkStored();
    const what = '`POST /v1/payments/batch`';
    return [
      share(`${what}, against bare multi-row inserts`, medianRate(ours), medianRate(rows), 0.08),
      await stage.peakMemory(what),
    ];
  });
