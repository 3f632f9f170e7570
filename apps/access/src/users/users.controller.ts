import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import { whenever } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { isAnotherUser, isManagedHere, users, USERS } from './users.life-cycle';
import {
  type NewUser,
  newUserBody,
  type UserChange,
  userChangeBody,
  userRecord,
  usersQuery,
  type UsersQuery,
} from './users.schemas';
import { UsersService } from './users.service';

const READ = { roles: ['admin', 'auditor'], returns: userRecord } as const;
const WRITE = { roles: ['admin'], returns: userRecord } as const;

@Controller('v1/users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Reads('', { ...READ, summary: 'List users', query: usersQuery, returns: pageOf(userRecord) })
  list(@Query() query: UsersQuery) {
    return this.users.list(query);
  }

  @Reads(':id', { ...READ, summary: 'Read a user' })
  get(@Id() id: string) {
    return this.users.get(id);
  }

  @Writes('', { ...WRITE, summary: 'Add a user', body: newUserBody, status: 201 })
  create(@CurrentTx() tx: Tx, @Body() body: NewUser) {
    return this.users.create(tx, body);
  }

  @Writes(':id/change', {
    ...WRITE,
    summary: "Change another user's roles or agencies",
    body: userChangeBody,
    action: whenever(USERS, () => true, isAnotherUser, isManagedHere),
  })
  change(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: UserChange) {
    return this.users.change(tx, id, body);
  }

  @Writes(':id/disable', {
    ...WRITE,
    summary: "Stop a user's keys and sessions",
    body: reasonBody,
    action: users.action('disable'),
  })
  disable(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.users.disable(tx, id, body.reason);
  }

  @Writes(':id/enable', {
    ...WRITE,
    summary: 'Let a disabled user in again',
    body: reasonBody,
    action: users.action('enable'),
  })
  enable(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.users.enable(tx, id, body.reason);
  }
}
