import { Gauge, Histogram, Registry } from 'prom-client';

type Reading = () => Promise<number>;

/** Prometheus gives a scrape ten seconds. A broker that hangs must not cost the figures that would report it. */
const READING_TIMEOUT_MS = 5000;

/** The process's Prometheus metrics. */
export class Metrics {
  readonly registry = new Registry();
  readonly requestSeconds = new Histogram({
    name: 'fisc_http_request_seconds',
    help: 'Time taken to answer a request.',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });
  private readonly readings = new Map<string, Map<string, Reading>>();

  /** A figure of one service that is read at each scrape. One that cannot be read is left out of that scrape. */
  gauge(service: string, name: string, help: string, read: Reading): void {
    const readings = this.readings.get(name) ?? this.declare(name, help);
    readings.set(service, read);
  }

  private declare(name: string, help: string): Map<string, Reading> {
    const readings = new Map<string, Reading>();
    this.readings.set(name, readings);
    const collect = async () => {
      const patience = new Promise<undefined>((resolve) => setTimeout(resolve, READING_TIMEOUT_MS, undefined).unref());
      await Promise.all(
        [...readings].map(async ([service, read]) => {
          const value = await Promise.race([read().catch(() => undefined), patience]);
          if (value === undefined) gauge.remove({ service });
          else gauge.set({ service }, value);
        }),
      );
    };
    const gauge: Gauge = new Gauge({ name, help, labelNames: ['service'], registers: [this.registry], collect });
    return readings;
  }
}
