import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import { whenever } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { canHaveKey, USERS } from '../users/users.life-cycle';
import { apiKeys } from './keys.life-cycle';
import {
  type Expiry,
  expiryBody,
  keyRecord,
  keysQuery,
  type KeysQuery,
  type NewKey,
  newKeyBody,
  newKeyRecord,
} from './keys.schemas';
import { KeysService } from './keys.service';

const READ = { roles: ['admin', 'auditor'], returns: keyRecord } as const;
const WRITE = { roles: ['admin'], returns: keyRecord } as const;

@Controller('v1/keys')
export class KeysController {
  constructor(private readonly keys: KeysService) {}

  @Reads('', { ...READ, summary: 'List API keys', query: keysQuery, returns: pageOf(keyRecord) })
  list(@Query() query: KeysQuery) {
    return this.keys.list(query);
  }

  @Reads(':id', { ...READ, summary: 'Read what is known of an API key' })
  get(@Id() id: string) {
    return this.keys.get(id);
  }

  @Writes('', {
    ...WRITE,
    summary: 'Make an API key',
    body: newKeyBody,
    returns: newKeyRecord,
    status: 201,
    offeredOn: { collections: ['users'], verb: 'key' },
    action: whenever(USERS, () => true, canHaveKey),
  })
  create(@CurrentTx() tx: Tx, @Body() body: NewKey) {
    return this.keys.create(tx, body);
  }

  @Writes(':id/approve', {
    ...WRITE,
    summary: 'Approve a key that another admin made',
    action: apiKeys.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.keys.approve(tx, id);
  }

  @Writes(':id/expire', {
    ...WRITE,
    summary: 'Set when a key stops working',
    body: expiryBody,
    action: apiKeys.action('expire'),
  })
  expire(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: Expiry) {
    return this.keys.expire(tx, id, body.at);
  }

  @Writes(':id/revoke', { ...WRITE, summary: 'Stop a key now', body: reasonBody, action: apiKeys.action('revoke') })
  revoke(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.keys.revoke(tx, id, body.reason);
  }
}
