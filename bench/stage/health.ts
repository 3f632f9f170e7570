import { strictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Measurement, median, secondsOf } from '../benchmark';
import type { Stage } from './stage';

const PAUSE_MS = 100;
/** How long Kubernetes waits for a probe, unless it is told otherwise. */
const PROBE_TIMEOUT_MS = 1000;

/** Asks every process whether it is ready, which takes its event loop and the database, for as long as `work` runs. */
export class HealthWatch {
  private readonly milliseconds: number[] = [];

  constructor(private readonly stage: Stage) {}

  async during<T>(work: () => Promise<T>): Promise<T> {
    let isOver = false;
    const watch = async ({ url }: { url: string }) => {
      for (; !isOver; await sleep(PAUSE_MS)) this.milliseconds.push(1000 * (await secondsOf(() => probe(url))));
    };
    const [result] = await Promise.all([
      work().finally(() => (isOver = true)),
      ...this.stage.system.processes.map(watch),
    ]);
    return result;
  }

  slowest(what: string): Measurement {
    return {
      what: `${what}: slowest health check`,
      value: Math.max(...this.milliseconds),
      unit: 'ms',
      target: { atMost: PROBE_TIMEOUT_MS },
      detail: `all ${this.milliseconds.length} answered 200, median ${median(this.milliseconds).toFixed(0)} ms`,
    };
  }
}

async function probe(url: string): Promise<void> {
  const answer = await fetch(`${url}/health/ready`);
  strictEqual(answer.status, 200, await answer.text());
}
