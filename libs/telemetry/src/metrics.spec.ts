import { Metrics } from './metrics';

it('leaves out a figure that fails or hangs, and keeps the others', async () => {
  jest.useFakeTimers();
  const metrics = new Metrics();
  metrics.gauge('spi', 'lag', 'Lag.', () => new Promise(() => {}));
  metrics.gauge('settlement', 'lag', 'Lag.', () => Promise.reject(new Error('down')));
  metrics.gauge('disbursement', 'lag', 'Lag.', async () => 3);
  const page = metrics.registry.metrics();
  await jest.runAllTimersAsync();
  expect((await page).match(/^lag.*/gm)).toEqual(['lag{service="disbursement"} 3']);
});
