import { parseArgs } from 'node:util';
import { playRaces } from './races';
import { play } from './simulation';
import { openWorld } from './world';

const USAGE = 'Usage: npm run simulate -- [--seed N] [--days N] [--races] [--verbose] [--keep]';

function readOptions() {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: `${Date.now() % 1_000_000}` },
      days: { type: 'string', default: '180' },
      races: { type: 'boolean' },
      verbose: { type: 'boolean' },
      keep: { type: 'boolean' },
    },
  });
  if (!/^\d{1,15}$/.test(values.seed)) throw new Error(`--seed: expected a whole number, and got "${values.seed}".`);
  if (!/^[1-9]\d{0,3}$/.test(values.days)) throw new Error(`--days: expected 1 to 9999, and got "${values.days}".`);
  return { ...values, seed: Number(values.seed), days: Number(values.days) };
}

async function simulate({ seed, days, races, verbose, keep }) {
  const world = await openWorld(seed, verbose ? console.log : undefined);
  const { fisc, tally, transport, courier } = world;
  const stop = () => (keep ? fisc.sandbox.close() : fisc.stop());
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop().then(() => process.exit(130)));
  console.log(`Seed ${seed}: ${days} days from ${world.today}.${keep ? ` The sandbox stays in ${fisc.folder}.` : ''}`);
  try {
    await (races ? playRaces : play)(world, days);
    const fates = (what, { counts }) => Object.entries(counts).map(([fate, count]) => [`${what} ${fate}`, count]);
    const counts = [...Object.entries(tally).sort(), ...fates('events', transport), ...fates('bank files', courier)];
    for (const [kind, count] of counts) console.log(`${count}`.padStart(7), kind);
    console.log(races ? 'Every check holds.' : 'Fisc and the model agree to the cent.');
  } catch (error) {
    console.error(`On ${world.today}, ${error.check ? `this does not hold: ${error.message}` : error.stack}`);
    const flags = `--seed ${seed} --days ${days}${races ? ' --races' : ''}`;
    console.error(`Replay it with: npm run simulate -- ${flags} --verbose --keep`);
    process.exitCode = 1;
  } finally {
    await stop();
  }
}

try {
  void simulate(readOptions());
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
