import { isDeepStrictEqual } from 'node:util';
import { field } from '@fisc/http';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { grantsOf } from '../users/grants';
import { User } from '../users/user.entity';
import { users } from '../users/users.life-cycle';
import { userName } from '../users/users.schemas';
import type { Identity } from './open-id-provider';

export type Admission = { name: string } | { refusal: 'failed' | 'name_taken' | 'user_disabled' | 'no_role' };

/** Keeps one user for each person whom the provider vouches for, with the roles that their groups give. */
@Injectable()
export class ProviderUsers {
  constructor(private readonly settings: Settings) {}

  /** A refusal is a result, so that its audit entry and a loss of roles are still committed. */
  async admit(tx: Tx, identity: Identity): Promise<Admission> {
    const admission = await this.decide(tx, identity);
    if ('refusal' in admission) {
      const after = { name: identity.name, groups: identity.groups };
      const reason = admission.refusal;
      tx.audit({ action: 'refuse_sign_in', subjectType: 'identity', subjectId: identity.subject, after, reason });
    }
    return admission;
  }

  private async decide(tx: Tx, { subject, groups, ...claims }: Identity): Promise<Admission> {
    const name = userName.safeParse(claims.name).data;
    if (!name) return { refusal: 'failed' };
    const displayName = field.text(200).safeParse(claims.displayName).data ?? null;
    const current = { subject, displayName, ...grantsOf(groups, this.settings.access.groupRules ?? []) };
    const hasRole = current.roles.length > 0;

    // The subject comes first, so that a person who is renamed at the provider cannot become their own second person.
    const found = (await tx.manager.findOneBy(User, { subject })) ?? (await tx.manager.findOneBy(User, { name }));
    if (!hasRole && found?.subject !== subject) return { refusal: 'no_role' };
    if (!found) return users.start(tx, 'admit', { name, ...current, createdAt: tx.now, disabledAt: null });

    const user = await tx.lock(User, found.id);
    if ((user.subject ?? subject) !== subject || user.roles.includes('portal')) return { refusal: 'name_taken' };
    if (user.disabledAt) return { refusal: 'user_disabled' };
    const hasChanged = !isDeepStrictEqual({ ...user }, { ...user, ...current });
    if (hasChanged) await tx.update(user, current, 'change', 'As the provider says');
    return hasRole ? user : { refusal: 'no_role' };
  }
}
