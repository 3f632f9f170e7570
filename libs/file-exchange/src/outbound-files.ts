import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { deliveries } from './deliveries.life-cycle';
import { type Content, FileStore } from './file-store';
import { OutboundFile } from './outbound-file.entity';
import type { Destination } from './remotes';

export interface NewFile {
  id?: string;
  /** Unique within the service, for ever. */
  name: string;
  kind: string;
  destination: Destination;
  content: Content;
  /** It waits for `release`. */
  held?: boolean;
}

/** What the owner of a kind of file has to say about its delivery. Each runs in the transaction that changes the status. */
export interface DeliveryRules {
  /** Asked just before the file gets its final name. With false it is `held` instead, and has never had that name. */
  mayLeave?(tx: Tx, file: OutboundFile): Promise<boolean>;
  /** The file became `delivered` or `unknown`. One that was `unknown` comes here again if it turns out delivered. */
  onOutcome(tx: Tx, file: OutboundFile): Promise<void>;
}

/** Files that are built once, stored, and only then sent, so that every try sends the same bytes. */
@Injectable()
export class OutboundFiles {
  private readonly rules = new Map<string, DeliveryRules>();

  constructor(private readonly store: FileStore) {}

  /** Call it from the owner's constructor. */
  register(kind: string, rules: DeliveryRules): void {
    this.rules.set(kind, rules);
  }

  async add(tx: Tx, { content, held, ...file }: NewFile): Promise<OutboundFile> {
    const stored = await this.store.put(tx, content);
    const unsent = { encryptedContentId: null, temporaryName: null, lastError: null, deliveredAt: null };
    return deliveries.start(tx, 'create', {
      ...file,
      ...stored,
      ...unsent,
      status: held ? 'held' : 'ready',
      createdAt: tx.now,
    });
  }

  release(tx: Tx, id: string): Promise<OutboundFile> {
    return this.change(tx, id, 'release');
  }

  /** Keeps a file back, as staff must before they deliver it by hand. */
  hold(tx: Tx, id: string, reason?: string): Promise<OutboundFile> {
    return this.change(tx, id, 'hold', reason);
  }

  /** Gives up a file that never had its final name. Any other answers 409. */
  withdraw(tx: Tx, id: string, reason: string): Promise<OutboundFile> {
    return this.change(tx, id, 'withdraw', reason);
  }

  /** Gives up a file that the receiver has, or may have, on its word that it will not process it. */
  disown(tx: Tx, id: string, reason: string): Promise<OutboundFile> {
    return this.change(tx, id, 'disown', reason);
  }

  /** The file has arrived: by our own rename, by hand, or as the receiver's confirmation shows. A repeat changes nothing. */
  async recordDelivered(tx: Tx, id: string, reason?: string): Promise<OutboundFile> {
    const current = await tx.lock(OutboundFile, id);
    if (current.status === 'delivered') return current;
    const file = await deliveries.move(tx, current, 'deliver', { reason });
    await this.rules.get(file.kind)?.onOutcome(tx, file);
    return file;
  }

  async recordUnknown(tx: Tx, id: string, cause: string): Promise<void> {
    const lost = { set: { lastError: cause }, reason: cause };
    const [file] = await deliveries.moveEach(tx, [await tx.lock(OutboundFile, id)], 'lose', lost);
    if (file) await this.rules.get(file.kind)?.onOutcome(tx, file);
  }

  async mayLeave(tx: Tx, file: OutboundFile): Promise<boolean> {
    return (await this.rules.get(file.kind)?.mayLeave?.(tx, file)) ?? true;
  }

  private async change(tx: Tx, id: string, move: 'release' | 'hold' | 'withdraw' | 'disown', reason?: string) {
    return deliveries.move(tx, await tx.lock(OutboundFile, id), move, { reason });
  }
}
