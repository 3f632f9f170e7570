import { CurrentTx, Id, pageOf, Reads, type ReasonBody, reasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import {
  type Expiry,
  expiryBody,
  keySchema,
  type KeysQuery,
  keysQuery,
  type NewKey,
  newKeyBody,
  newKeySchema,
} from './keys.schemas';
import { KeysService } from './keys.service';

const READ = { roles: ['admin', 'auditor'], returns: keySchema } as const;
const WRITE = { roles: ['admin'], returns: keySchema } as const;

@Controller('v1/keys')
export class KeysController {
  constructor(private readonly keys: KeysService) {}

  @Reads('', { ...READ, summary: 'List API keys', query: keysQuery, returns: pageOf(keySchema) })
  list(@Query() query: KeysQuery) {
    return this.keys.list(query);
  }

  @Reads(':id', { ...READ, summary: 'Read what is known of an API key' })
  get(@Id() id: string) {
    return this.keys.get(id);
  }

  @Writes('', { ...WRITE, summary: 'Make an API key', body: newKeyBody, returns: newKeySchema, status: 201 })
  create(@CurrentTx() tx: Tx, @Body() body: NewKey) {
    return this.keys.create(tx, body);
  }

  @Writes(':id/approve', { ...WRITE, summary: 'Approve a key that another admin made' })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.keys.approve(tx, id);
  }

  @Writes(':id/expire', { ...WRITE, summary: 'Set when a key stops working', body: expiryBody })
  expire(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: Expiry) {
    return this.keys.expire(tx, id, body.at);
  }

  @Writes(':id/revoke', { ...WRITE, summary: 'Stop a key now', body: reasonBody })
  revoke(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.keys.revoke(tx, id, body.reason);
  }
}
