import type { Socket } from 'node:net';
import { setImmediate as afterReading } from 'node:timers/promises';
import pg, { type Client, type Pool, type PoolClient } from 'pg';

const socketOf = (client: PoolClient) => (client as unknown as Client).connection.stream as Socket;

/**
 * Cuts a pool's connections when their server has fallen silent, as it does when its machine or the network is lost.
 * TCP alone would keep each statement waiting for a quarter of an hour. A slow statement is silent too, so the
 * verdict rests on whether the server answers a new connection.
 */
export class SilenceWatch {
  private readonly clients = new Set<PoolClient>();
  private readonly timer: NodeJS.Timeout;
  private readonly stepMs: number;
  private lastHeard = 0;
  private isAsking = false;

  constructor(
    private readonly pool: Pool,
    seconds: number,
  ) {
    // Up to two steps pass before the silence is noticed, and two more wait for an answer.
    this.stepMs = (seconds * 1000) / 4;
    pool.on('acquire', (client) => this.clients.add(client));
    pool.on('remove', (client) => this.clients.delete(client));
    this.timer = setInterval(() => void this.look(), this.stepMs).unref();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private async look(): Promise<void> {
    if (this.isAsking || this.hasHeardMore() || this.pool.idleCount === this.pool.totalCount) return;
    this.isAsking = true;
    // It may be this process that stands still, so it asks twice, and then reads what has come meanwhile.
    const answers = (await this.serverAnswers()) || (await this.serverAnswers());
    await afterReading();
    this.isAsking = false;
    if (!answers && !this.hasHeardMore()) for (const client of this.clients) socketOf(client).destroy();
  }

  private hasHeardMore(): boolean {
    const before = this.lastHeard;
    this.lastHeard = [...this.clients].reduce((sum, client) => sum + socketOf(client).bytesRead, 0);
    return this.lastHeard !== before;
  }

  /** One byte is enough: a refusal, or a sign-in that is slow under load, also shows that the server is there. */
  private async serverAnswers(): Promise<boolean> {
    const probe = new pg.Client({ ...this.pool.options, connectionTimeoutMillis: this.stepMs });
    let answers = false;
    probe.on('error', () => undefined);
    probe.connection.stream.once('data', () => (answers = true));
    await probe.connect().catch(() => undefined);
    void probe.end();
    return answers;
  }
}
