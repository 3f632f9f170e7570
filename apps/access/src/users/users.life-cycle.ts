import { sql } from '@fisc/database';
import { eachRow, type Effect, idsIn, lifeCycle, tableOf } from '@fisc/life-cycle';
import { againstRule, conflict, forbidden } from '@fisc/problems';
import { withholdKeysSeenByActor } from '../keys/keys.life-cycle';
import { User } from './user.entity';

export const USERS = tableOf(User);

export const isAnotherUser = eachRow<User>(({ name }, { actor }) => {
  if (name === actor.name) throw forbidden('own_user', 'Nobody changes their own user. Ask another admin.');
});

export const isManagedHere = eachRow<User>(({ name, subject }) => {
  if (subject)
    throw conflict('managed_by_provider', `${name} signs in through the provider. Change their groups there.`);
});

export const canHaveKey = eachRow<User>(({ name, disabledAt }) => {
  if (disabledAt) throw againstRule('user_disabled', `user: ${name} is disabled.`);
});

const endSessions: Effect<User> = (tx, moved) =>
  tx.execute(sql`DELETE FROM sessions WHERE user_id = ANY(${idsIn(moved)})`);

const withholdKeys: Effect<User> = async (tx, moved) => {
  for (const { row } of moved) await withholdKeysSeenByActor(tx, row);
};

export const users = lifeCycle({
  title: 'Users',
  noun: 'user',
  subjectType: 'user',
  table: USERS,
  derived: { from: ['disabledAt'], stateOf: ({ disabledAt }) => (disabledAt ? 'disabled' : 'active') },
  states: {
    active: 'The user can sign in, and their active keys work.',
    disabled: 'The user cannot sign in, and none of their keys works.',
  },
  starts: {
    create: { means: 'An admin or an operator adds the user.', by: 'staff', to: 'active' },
    seed: { means: 'A sandbox starts with users for each role.', by: 'system', to: 'active', audit: false },
    admit: {
      means: 'A person whose groups give a role signs in through the provider for the first time.',
      by: 'system',
      to: 'active',
      audit: 'create',
    },
  },
  moves: {
    disable: {
      means: 'Another admin, or an operator, shuts the user out. Their sessions end.',
      by: 'staff',
      from: ['active'],
      to: 'disabled',
      refusal: ({ name }) => conflict('wrong_state', `${name} is already disabled.`),
      guards: [isAnotherUser],
      sets: ({ now }) => ({ disabledAt: now }),
      effects: [endSessions],
    },
    enable: {
      means: 'The user is let in again. Where keys need approval, those that this admin made for them wait again.',
      by: 'staff',
      from: ['disabled'],
      to: 'active',
      refusal: ({ name }) => conflict('wrong_state', `${name} is not disabled.`),
      guards: [isAnotherUser],
      sets: () => ({ disabledAt: null }),
      effects: [withholdKeys],
    },
  },
});
