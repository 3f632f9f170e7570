import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { MONEY_SERVICES, type MoneyService } from '@fisc/contracts';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { writeJson } from '@fisc/json-file';
import type { Transport } from '@fisc/messaging';
import { Host } from '@fisc/service';
import { type Environment, loadSettings } from '@fisc/settings';
import type { Type } from '@nestjs/common';
import { SandboxUsers } from '../../access/src';
import { loadServiceModules } from '../../services/src';
import { BankOptions } from './bank/bank-options';
import { findBankServer, startBankServer } from './bank/server/bank-server';
import { ClockMover } from './clock/clock-mover';
import { MovableClock } from './clock/movable-clock';
import { OtherProcesses } from './clock/other-processes';
import { addStepRoutes } from './clock/step-routes';
import { Stepper } from './clock/stepper';
import { outsiderSettings, sandboxSettings } from './sandbox-settings';
import { SandboxModule } from './sandbox.module';
import { ensureUsers, loadSecrets, type SandboxKeys } from './secrets';

/** `bank` is the stand-in bank, with the clock's route. */
export const SANDBOX_PARTS = ['bank', ...MONEY_SERVICES] as const;
export type SandboxPart = (typeof SANDBOX_PARTS)[number];

export interface SandboxOptions {
  folder: string;
  port: number;
  /** Where the clock of a new folder stands. Without it, the clock runs. */
  now?: Date;
  bank: 'auto' | 'manual';
  env: Environment;
  /** What runs in this process. The default is everything. */
  parts?: readonly SandboxPart[];
  /** The parts that are left out run in other processes, over the same folder, database and Kafka. */
  isSpread?: boolean;
  /** Settings that win over the sandbox's own, for a test that brings its own bank. */
  overrides?: Environment;
  transport?: Transport;
  /** Further `@ServiceModule` classes. */
  modules?: Type[];
}

/** Fisc with a movable clock, a stand-in bank and a user for each role. */
export class Sandbox {
  readonly folder: string;
  readonly keys: SandboxKeys;
  readonly clock: MovableClock;
  readonly mover: ClockMover;
  readonly bank: BankOptions;
  readonly processes: OtherProcesses;
  host!: Host;
  private readonly services: MoneyService[];
  private readonly hasBank: boolean;
  private readonly stepper: Stepper;
  private readonly undo: (() => unknown)[] = [];

  private constructor(private readonly options: SandboxOptions) {
    const { parts = SANDBOX_PARTS } = options;
    this.folder = resolve(options.folder);
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    this.keys = loadSecrets(this.folder).keys;
    this.services = MONEY_SERVICES.filter((service) => parts.includes(service));
    this.hasBank = parts.includes('bank');
    this.clock = new MovableClock(this.folder, options.now);
    this.bank = new BankOptions(this.folder, options.bank);
    this.stepper = new Stepper(this.clock);
    this.processes = new OtherProcesses(this.folder, this.keys.admin);
    const elsewhere = MONEY_SERVICES.filter((service) => !parts.includes(service));
    this.mover = new ClockMover(
      this.clock,
      this.stepper,
      options.isSpread ? { services: elsewhere, processes: this.processes } : undefined,
    );
  }

  static async start(options: SandboxOptions): Promise<Sandbox> {
    const sandbox = new Sandbox(options);
    try {
      await sandbox.open();
      return sandbox;
    } catch (error) {
      await sandbox.close();
      throw error;
    }
  }

  get url(): string {
    return this.host.url;
  }

  /** Tells programs, through `sandbox.json`, that the sandbox is ready and how to call it. */
  announce(): void {
    if (this.hasBank) writeJson(join(this.folder, 'sandbox.json'), { url: this.url, keys: this.keys });
  }

  async close(): Promise<void> {
    this.mover.close();
    for (const undo of this.undo.splice(0).reverse()) await undo();
  }

  private async open(): Promise<void> {
    const { port, isSpread, transport, modules = [] } = this.options;
    const env: Environment = {
      ...sandboxSettings(this.folder, this.options.env),
      ...outsiderSettings(this.folder),
      FISC_PORT: String(port),
      ...this.options.overrides,
    };
    const given = loadSettings(env);
    if (isSpread && !(given.database.url && given.kafka.brokers)) {
      throw new Error('A sandbox in several processes needs DATABASE_URL and KAFKA_BROKERS.');
    }
    if (!given.database.url) {
      const database = await EmbeddedDatabase.start(this.folder);
      this.undo.push(database.stop);
      env.DATABASE_URL = database.url;
    }
    if (this.hasBank) {
      rmSync(join(this.folder, 'sandbox.json'), { force: true });
      // The other parts wait for the bank's server, so it is this part that sets a new folder's clock.
      this.clock.reload();
    }
    const bankSettings = env.FISC_BANK_URL ? {} : await this.reachBank(given.server.host);
    this.clock.reload();

    this.host = await Host.create({
      settings: loadSettings({ ...bankSettings, ...env }),
      services: [...(await loadServiceModules(this.services)), ...modules, ...(this.hasBank ? [SandboxModule] : [])],
      clock: this.clock,
      transport,
      values: [
        { provide: SandboxUsers, useValue: new SandboxUsers(this.keys) },
        { provide: MovableClock, useValue: this.clock },
        { provide: ClockMover, useValue: this.mover },
        { provide: BankOptions, useValue: this.bank },
      ],
    });
    this.undo.push(() => this.host.close());
    this.stepper.runtimes = this.host.runtimes;
    await this.host.runtime('access').writer.run((tx) => ensureUsers(tx, this.keys));
    if (this.hasBank) this.clock.resume();
    else addStepRoutes(this.host.app.getHttpAdapter().getInstance(), this.stepper);
    await this.host.start();
    if (isSpread && !this.hasBank) this.undo.push(this.processes.join({ url: this.url, services: this.services }));
    // The clock may have moved before the mover could know of this process.
    this.clock.reload();
  }

  /** Starts the bank's server here, or finds it in another process, and answers the settings that reach it. */
  private async reachBank(host: string): Promise<Environment> {
    if (!this.hasBank) return findBankServer(this.folder);
    const server = await startBankServer(this.folder, host);
    this.undo.push(server.close);
    return server.settings;
  }
}
