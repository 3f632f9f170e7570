import { fileURLToPath } from 'node:url';
import { type Endpoint, Settings } from '@fisc/settings';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { FolderRemote } from './folder-remote';
import type { Remote } from './remote';
import { SftpRemote } from './sftp-remote';

export type Destination = 'bank' | 'saas';
export type Source = 'bank' | 'portal';

export function openRemote(endpoint: Endpoint): Remote | undefined {
  if (!endpoint.url) return undefined;
  const address = new URL(endpoint.url);
  return address.protocol === 'file:' ? new FolderRemote(fileURLToPath(address)) : new SftpRemote(address, endpoint);
}

/** One service's connections to the outsiders. Delivery and collection each have their own, so that a failure of one spares the other. */
@Injectable()
export class Remotes implements OnModuleDestroy {
  readonly destinations: Record<Destination, { remote: Remote | undefined; folder: string }>;
  readonly sources: Record<Source, { remote: Remote | undefined; folder: string }>;

  constructor({ bank, spi, settlement }: Settings) {
    this.destinations = {
      bank: { remote: openRemote(bank), folder: bank.outboundFolder },
      saas: { remote: openRemote(spi), folder: spi.outboundFolder },
    };
    this.sources = {
      bank: { remote: openRemote(bank), folder: bank.inboundFolder },
      portal: { remote: openRemote(settlement), folder: settlement.inboundFolder },
    };
  }

  async onModuleDestroy(): Promise<void> {
    for (const { remote } of [...Object.values(this.destinations), ...Object.values(this.sources)])
      await remote?.close();
  }
}
