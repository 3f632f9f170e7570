import { Database, escapeLike, selectPage, type Session, sql } from '@fisc/database';
import { requirePassing } from '@fisc/life-cycle';
import { conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { withholdKeysSeenByActor } from '../keys/keys.life-cycle';
import { inOrder, isWider, requireSound } from './grants';
import { User } from './user.entity';
import { isAnotherUser, isManagedHere, users } from './users.life-cycle';
import type { NewUser, UserChange, UsersQuery } from './users.schemas';

const show = (user: User) => ({
  ...user,
  status: users.stateOf(user),
  managedBy: user.subject ? 'provider' : 'fisc',
});

@Injectable()
export class UsersService {
  constructor(private readonly database: Database) {}

  async list({ role, agency, status, q, ...paging }: UsersQuery) {
    const page = await selectPage<User>(this.database, paging, {
      select: sql`SELECT * FROM users`,
      where: [
        role && sql`${role} = ANY(roles)`,
        agency && sql`${agency} = ANY(agencies)`,
        status && sql`(disabled_at IS NULL) = ${status === 'active'}`,
        q && sql`concat_ws(' ', name, display_name) ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
    return { ...page, data: page.data.map(show) };
  }

  async get(id: string) {
    return show(await this.database.get(User, id));
  }

  async idOf(session: Session, name: string): Promise<string> {
    const user = await session.manager.findOneBy(User, { name: name.toLowerCase() });
    if (!user) throw notFound('user', name);
    return user.id;
  }

  async create(tx: Tx, { name, displayName, ...grants }: NewUser) {
    requireSound(grants);
    if (await tx.manager.existsBy(User, { name }))
      throw conflict('name_taken', `name: there is already a user ${name}.`);
    const values = { name, displayName: displayName ?? null, subject: null, createdAt: tx.now, disabledAt: null };
    return show(await users.start(tx, 'create', { ...values, ...inOrder(grants) }));
  }

  async change(tx: Tx, id: string, { displayName, roles, agencies, reason }: UserChange) {
    const user = await this.lockOther(tx, id);
    await requirePassing(tx, [user], isManagedHere);
    const newRoles = roles ?? user.roles;
    const grants = inOrder({
      roles: newRoles,
      agencies: agencies ?? (newRoles.includes('agency') ? user.agencies : []),
    });
    requireSound(grants);
    if (isWider(grants, user)) await withholdKeysSeenByActor(tx, user);
    return show(await tx.update(user, { displayName, ...grants }, 'change', reason));
  }

  async disable(tx: Tx, id: string, reason: string) {
    return show(await users.move(tx, await this.lockOther(tx, id), 'disable', { reason }));
  }

  async enable(tx: Tx, id: string, reason: string) {
    return show(await users.move(tx, await this.lockOther(tx, id), 'enable', { reason }));
  }

  /** One's own user is refused as such, whatever its state. */
  private async lockOther(tx: Tx, id: string): Promise<User> {
    const user = await tx.lock(User, id);
    await requirePassing(tx, [user], isAnotherUser);
    return user;
  }
}
