import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, figure, secondsOf } from '../benchmark';
import { BareInserts } from '../stage/bare-inserts';
import { growthOf, growthRow } from '../stage/growth';
import { HealthWatch } from '../stage/health';
import { type Load, medianRate, share } from '../stage/load';
import { type Layout, type Stage, staged, until } from '../stage/stage';
import { PayOffice } from './pay-office';

/** Runs a cycle, and answers its file's name once that is delivered. */
async function payAndDeliver({ api }: Stage): Promise<string> {
  const { achFileIds } = await api.bfc.post('/v1/pay-cycles');
  let file;
  await until('the delivery', async () => {
    [file] = (await api.bfc.get('/v1/ach-files?status=delivered&order=desc&limit=1')).data;
    return file?.id === achFileIds[0];
  });
  return file.name;
}

/** What the bank got, read by position. */
function contentOf(path: string) {
  const records = readFileSync(path, 'ascii').split('\n');
  const entries = records.filter((record) => record[0] === '6');
  return {
    secCodes: [...new Set(records.filter((record) => record[0] === '5').map((record) => record.slice(50, 53)))],
    entries: entries.length,
    cents: entries.reduce((sum, record) => sum + Number(record.slice(29, 39)), 0),
  };
}

export const cycle = (layout: Layout): Benchmark =>
  staged('cycle', layout, async (stage, { scaled }) => {
    const office = await PayOffice.open(stage, scaled(10_000));
    const health = new HealthWatch(stage);
    const baselines: Load[] = [];
    const growth = await growthOf(scaled(100_000), async (size) => {
      const cents = await office.release(size, 'D');
      let name = '';
      const seconds = await health.during(async () => {
        const untilDelivered = await secondsOf(async () => (name = await payAndDeliver(stage)));
        await office.settle();
        return untilDelivered;
      });
      const content = contentOf(join(stage.system.folder, 'bank', 'to-bank', name));
      deepStrictEqual(content, { secCodes: ['CTX'], entries: size, cents });
      baselines.push(await BareInserts.with(stage, 1, (bare) => bare.rows(scaled(200_000))));
      return seconds;
    });
    const what = `Pay cycle of ${figure(growth.size)} claims to a delivered CTX file`;
    return [
      share(`${what}, against bare multi-row inserts`, growth.size / growth.seconds, medianRate(baselines), 0.03),
      growthRow(what, growth),
      health.slowest('Pay cycle'),
      await stage.peakMemory('Pay cycle'),
    ];
  });
