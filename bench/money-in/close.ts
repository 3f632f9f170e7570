import { figure, secondsOf } from '../benchmark';
import { growthOf, growthRow } from '../stage/growth';
import { HealthWatch } from '../stage/health';
import { staged } from '../stage/stage';
import { Portal } from './portal';

export const close = staged('close', 'embedded', async (stage, { scaled }) => {
  const portal = await Portal.open(stage);
  const health = new HealthWatch(stage);
  // The five days run from Monday to Friday, so each closes by itself.
  const growth = await growthOf(scaled(1_000_000), async (size) => {
    await portal.postInBatches(size, 2);
    await portal.nextDay();
    return health.during(() => secondsOf(() => portal.close()));
  });
  await portal.checkDocumented();
  return [
    growthRow(`Closing a day of ${figure(growth.size)} payments into CC documents`, growth),
    health.slowest('Close'),
    await stage.peakMemory('Close'),
  ];
});
