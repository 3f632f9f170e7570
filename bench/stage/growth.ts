import { figure, type Measurement, median } from '../benchmark';

const SMALL_RUNS = 3;
const MOST_TIMES = 12;

export interface Growth {
  size: number;
  seconds: number;
  /** With a tenth of the size. */
  smallSeconds: number;
}

/** Times one job at a tenth of the size and then at all of it, after a small run that warms the process up. */
export async function growthOf(size: number, secondsFor: (size: number) => Promise<number>): Promise<Growth> {
  await secondsFor(Math.ceil(size / 100));
  const small: number[] = [];
  while (small.length < SMALL_RUNS) small.push(await secondsFor(Math.ceil(size / 10)));
  return { size, smallSeconds: median(small), seconds: await secondsFor(size) };
}

export const growthRow = (what: string, { size, seconds, smallSeconds }: Growth): Measurement => ({
  what: `${what}, against ${figure(size / 10)}`,
  value: seconds / smallSeconds,
  unit: 'x',
  target: { atMost: MOST_TIMES },
  detail: `${seconds.toFixed(2)} s against ${smallSeconds.toFixed(2)} s`,
  perSecond: size / seconds,
});
