import { z } from 'zod';
import { flag, httpUrl, optional, secret, section, setting, text, whole } from '../setting';

const GROUP_RULE = /^(.+?)\s*=\s*(bfc|banking|auditor|admin|agency:[0-9A-Z]{3})$/;

/** Rules are separated by semicolons or lines, since a directory's group names hold spaces, commas and equals signs. */
const groupRules = z
  .string()
  .transform((value) => value.split(/\s*[;\n]\s*/).filter(Boolean))
  .pipe(z.array(z.string().regex(GROUP_RULE, 'expected rules such as Treasury BFC=bfc; Architecture=agency:848')))
  .transform((rules) =>
    rules.map((rule) => {
      const [, group = '', grant = ''] = GROUP_RULE.exec(rule) ?? [];
      const [role = '', agency] = grant.split(':');
      // A name that is copied from the provider's web page can bring no-break spaces.
      return { group: group.replaceAll('\u00a0', ' '), role, agency };
    }),
  );

export const accessSettings = section('Sign-in', {
  publicUrl: optional(
    'FISC_PUBLIC_URL',
    httpUrl,
    "The address in staff's browsers. With https, cookies are marked Secure. OpenID Connect needs it.",
  ),
  issuer: optional(
    'FISC_OIDC_ISSUER',
    httpUrl,
    "The OpenID provider. Register FISC_PUBLIC_URL followed by `/v1/auth/callback` as Fisc's redirect address.",
  ),
  clientId: optional('FISC_OIDC_CLIENT_ID', text, "Fisc's client id at the provider."),
  clientSecret: secret('FISC_OIDC_CLIENT_SECRET', text, 'Its secret. Without one, Fisc is a public client.'),
  scopes: setting('FISC_OIDC_SCOPES', text, 'openid profile', 'Add the scope that makes your provider send groups.'),
  nameClaim: setting(
    'FISC_OIDC_NAME_CLAIM',
    text,
    'preferred_username',
    "The claim that becomes a user's name in Fisc. Choose one that users cannot change.",
  ),
  groupsClaim: setting('FISC_OIDC_GROUPS_CLAIM', text, 'groups', "The claim that lists a user's groups."),
  groupRules: optional(
    'FISC_OIDC_GROUPS',
    groupRules,
    'What each group gives, such as `Treasury BFC=bfc; Architecture=agency:848`.',
  ),
  sessionHours: setting('FISC_SESSION_HOURS', whole(1, 168), '10', 'How long a sign-in lasts at most.'),
  sessionIdleMinutes: setting('FISC_SESSION_IDLE_MINUTES', whole(2, 10_080), '30', 'How long it lasts unused.'),
  keysNeedApproval: setting(
    'FISC_KEYS_NEED_APPROVAL',
    flag,
    'true',
    'A key that an admin makes for another user works only once a second admin has approved it.',
  ),
  auditSealSeconds: setting('FISC_AUDIT_SEAL_SECONDS', whole(1), '5', 'How often new audit entries are chained.'),
});
