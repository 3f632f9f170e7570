import { userInfo } from 'node:os';
import type { MoneyService, ServiceName } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { InProcessTransport } from '@fisc/messaging';
import { messageOf } from '@fisc/problems';
import { AuditSealer, Host } from '@fisc/service';
import { type Environment, loadSettings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import type { Type } from '@nestjs/common';
import { loadServiceModules } from '../../services/src';
import type { DataFlags } from './data-command';
import { CommandFailure, EXIT } from './exit';
import { progress } from './output';
import { isSandboxFolder, settingsOfSandbox } from './sandbox-folder';
import { withDatabase } from './with-database';

/** Which database a command means, and how it is opened. */
export interface Place {
  env: Environment;
  folder: string;
  isEmbedded: boolean;
  isSandbox: boolean;
}

/** A folder that is named wins over DATABASE_URL, except a sandbox's that has no database of its own. */
export async function findPlace({ data }: DataFlags, given: Environment = process.env): Promise<Place> {
  const { server, database } = loadSettings(given);
  const folder = data ?? server.dataFolder;
  const isSandbox = Boolean(data || !database.encryptionKey) && isSandboxFolder(folder);
  const isEmbedded = !database.url || (data !== undefined && (!isSandbox || EmbeddedDatabase.existsIn(folder)));
  const env = {
    ...(isSandbox ? await settingsOfSandbox(folder, given) : given),
    ...(isEmbedded && { DATABASE_URL: undefined, DATABASE_URL_FILE: undefined }),
    FISC_DATA: folder,
    FISC_LOG_LEVEL: 'error',
  };
  return { env, folder, isEmbedded, isSandbox };
}

/** A mistyped folder must not quietly become a new, empty database. */
export async function findExistingPlace(flags: DataFlags): Promise<Place> {
  const place = await findPlace(flags);
  if (!place.isEmbedded || EmbeddedDatabase.existsIn(place.folder)) return place;
  throw new CommandFailure(
    `There is no database in ${place.folder}. Name its folder with --data, set DATABASE_URL, or run \`fisc init\`.`,
    EXIT.usage,
  );
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container can run under an id that has no name.
    return String(process.getuid?.());
  }
}

/** Fisc's services, built but not started, for an operator's command. Fisc itself may be running meanwhile. */
export class Installation {
  private constructor(readonly host: Host) {}

  /** Access is always among the services. */
  static use<T>(place: Place, services: readonly MoneyService[], work: (fisc: Installation) => Promise<T>): Promise<T> {
    return withDatabase(place.env, 'share', async (settings) => {
      const modules = await loadServiceModules(services);
      // Events stay in the outbox, for the running service to publish.
      const host = await Host.create({ settings, services: modules, transport: new InProcessTransport() });
      return work(new Installation(host)).finally(() => host.close());
    });
  }

  get<T>(service: ServiceName, provider: Type<T>): T {
    return this.host.runtime(service).get(provider);
  }

  /** One transaction on the write path, audited under the operator's login. */
  async write<T>(service: ServiceName, work: (tx: Tx) => Promise<T>): Promise<T> {
    const actor = { name: `cli:${loginName()}`, roles: [], agencies: [] };
    const result = await this.host.runtime(service).writer.run(work, { actor, correlationId: newId() });
    // A damaged chain must not keep an operator from revoking a key, or hide that it was revoked.
    await this.get(service, AuditSealer)
      .sealNewEntries()
      .catch((error: unknown) => progress(messageOf(error)));
    return result;
  }
}
