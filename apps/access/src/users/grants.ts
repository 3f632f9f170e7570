import { type Role, ROLES } from '@fisc/access';
import { againstRule } from '@fisc/problems';

export interface Grants {
  roles: Role[];
  agencies: string[];
}

export interface GroupRule {
  group: string;
  role: string;
  agency: string | undefined;
}

const movesMoney = (role: Role) => role !== 'admin' && role !== 'auditor';

export const inOrder = ({ roles, agencies }: Grants): Grants => ({
  roles: ROLES.filter((role) => roles.includes(role)),
  agencies: [...new Set(agencies)].sort(),
});

export function requireSound({ roles, agencies }: Grants): void {
  const moneyRole = roles.find(movesMoney);
  if (moneyRole && roles.includes('admin')) {
    throw againstRule('roles_conflict', `roles: an admin moves no money, so cannot also be ${moneyRole}.`);
  }
  if (roles.includes('agency') && agencies.length === 0) {
    throw againstRule('agencies_required', 'agencies: name the agencies for which this user acts.');
  }
  if (!roles.includes('agency') && agencies.length > 0) {
    throw againstRule('agencies_unused', 'agencies: they limit only the role agency, which this user does not have.');
  }
}

export const isWider = (after: Grants, before: Grants): boolean =>
  after.roles.some((role) => !before.roles.includes(role)) ||
  after.agencies.some((agency) => !before.agencies.includes(agency));

/** What a person's groups give. One whose groups let them move money is no admin. */
export function grantsOf(groups: readonly string[], rules: readonly GroupRule[]): Grants {
  const own = new Set(groups.map((group) => group.toLowerCase()));
  const applying = rules.filter(({ group }) => own.has(group.toLowerCase()));
  const roles = ROLES.filter((role) => applying.some((rule) => rule.role === role));
  return inOrder({
    roles: roles.some(movesMoney) ? roles.filter((role) => role !== 'admin') : roles,
    agencies: applying.flatMap(({ agency }) => agency ?? []),
  });
}
