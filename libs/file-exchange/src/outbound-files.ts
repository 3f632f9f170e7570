import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Content, FileStore } from './file-store';
import { deliveryStates, OutboundFile } from './outbound-file.entity';
import type { Destination } from './remotes';

export const DELIVERY_POLL = 'deliver-files';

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

const alertOn = (code: string, { id }: OutboundFile) => ({ code, subjectType: 'file', subjectId: id });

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
    tx.wake(DELIVERY_POLL);
    return tx.insert(OutboundFile, {
      ...file,
      ...stored,
      ...unsent,
      status: held ? 'held' : 'ready',
      createdAt: tx.now,
    });
  }

  release(tx: Tx, id: string): Promise<OutboundFile> {
    tx.wake(DELIVERY_POLL);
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
    const file = await this.change(tx, id, 'deliver', reason, { deliveredAt: tx.now, lastError: null });
    await this.rules.get(file.kind)?.onOutcome(tx, file);
    return file;
  }

  async recordUnknown(tx: Tx, id: string, cause: string): Promise<void> {
    if (!deliveryStates.allows((await tx.lock(OutboundFile, id)).status, 'lose')) return;
    const file = await this.change(tx, id, 'lose', cause, { lastError: cause });
    const message = `${file.name} may or may not have arrived: ${cause}. It will not be sent again. Ask the receiver, and record the answer.`;
    tx.alert({ ...alertOn('file_unknown', file), severity: 'critical', message });
    await this.rules.get(file.kind)?.onOutcome(tx, file);
  }

  async mayLeave(tx: Tx, file: OutboundFile): Promise<boolean> {
    return (await this.rules.get(file.kind)?.mayLeave?.(tx, file)) ?? true;
  }

  async change(
    tx: Tx,
    id: string,
    action: Parameters<typeof deliveryStates.next>[1],
    reason?: string,
    changes: Partial<OutboundFile> = {},
  ): Promise<OutboundFile> {
    const file = await tx.lock(OutboundFile, id);
    const status = deliveryStates.next(file.status, action);
    if (file.status === 'unknown') tx.clearAlert(alertOn('file_unknown', file));
    return tx.update(file, { ...changes, status }, action, reason);
  }
}
