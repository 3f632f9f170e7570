import { CurrentTx, Id, pageOf, Reads, type ReasonBody, reasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import {
  type NewUser,
  newUserBody,
  type UserChange,
  userChangeBody,
  userSchema,
  type UsersQuery,
  usersQuery,
} from './users.schemas';
import { UsersService } from './users.service';

const READ = { roles: ['admin', 'auditor'], returns: userSchema } as const;
const WRITE = { roles: ['admin'], returns: userSchema } as const;

@Controller('v1/users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Reads('', { ...READ, summary: 'List users', query: usersQuery, returns: pageOf(userSchema) })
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

  @Writes(':id/change', { ...WRITE, summary: "Change another user's roles or agencies", body: userChangeBody })
  change(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: UserChange) {
    return this.users.change(tx, id, body);
  }

  @Writes(':id/disable', { ...WRITE, summary: "Stop a user's keys and sessions", body: reasonBody })
  disable(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.users.disable(tx, id, body.reason);
  }

  @Writes(':id/enable', { ...WRITE, summary: 'Let a disabled user in again', body: reasonBody })
  enable(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.users.enable(tx, id, body.reason);
  }
}
