import { figure, median, secondsOf } from '../benchmark';

export interface Load {
  perSecond: number;
  /** Of each call. */
  milliseconds: number[];
}

/** Makes `calls` calls. Each client makes its next as soon as its last is answered. */
export async function load<Caller>(
  clients: Caller[],
  calls: number,
  call: (client: Caller, i: number) => Promise<unknown>,
): Promise<Load> {
  const milliseconds: number[] = [];
  let made = 0;
  const keepCalling = async (client: Caller) => {
    while (made < calls) milliseconds.push(1000 * (await secondsOf(() => call(client, made++))));
  };
  const seconds = await secondsOf(() => Promise.all(clients.map(keepCalling)));
  return { perSecond: calls / seconds, milliseconds };
}

export const medianRate = (loads: Load[]): number => median(loads.map(({ perSecond }) => perSecond));

/** The row for a rate that must reach a share of its baseline's. */
export const share = (what: string, ours: number, bare: number, atLeast?: number) => ({
  what,
  value: ours / bare,
  unit: 'x',
  target: atLeast ? { atLeast } : undefined,
  detail: `${figure(ours)} a second against ${figure(bare)}`,
  perSecond: ours,
});
