import { type Actor, type Authenticator, isCsrfTokenOf } from '@fisc/access';
import { forbidden, Problem } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import type { FastifyRequest } from 'fastify';
import { Cookie } from './cookie';
import type { Peers } from './peers';
import { RateLimit } from './rate-limit';
import type { RouteSpec } from './route-spec';

/** Decides who may call a route, before its body is read. */
export class Gate {
  private readonly strangers: RateLimit;
  private readonly users: RateLimit;
  private readonly sessionCookie: Cookie;

  constructor(
    private readonly authenticator: Authenticator,
    private readonly peers: Peers,
    { limits, access }: Settings,
  ) {
    this.sessionCookie = Cookie.forSession(access);
    this.strangers = new RateLimit(limits.openRequestsPerMinute);
    this.users = new RateLimit(limits.userRequestsPerMinute);
  }

  /** The caller, with only the roles that the route names, or null on an open route. */
  async admit(request: FastifyRequest, { roles: allowed }: RouteSpec): Promise<Actor | null> {
    const user = allowed === 'open' ? undefined : await this.identify(request);
    if (!user) this.strangers.count(`${request.ip} ${request.routeOptions.url}`);
    if (allowed === 'open') return null;
    if (!user)
      throw new Problem(401, 'unauthenticated', 'Send a valid key as "Authorization: Bearer KEY", or sign in.');
    this.users.count(user.name);
    const roles = user.roles.filter((role) => allowed.includes(role));
    if (roles.length === 0)
      throw forbidden('forbidden', `This needs the role ${allowed.join(' or ')}, which ${user.name} does not have.`);
    return { name: user.name, roles, allRoles: user.roles, agencies: user.agencies };
  }

  private async identify(request: FastifyRequest): Promise<Actor | undefined> {
    const { headers, method } = request;
    const [, scheme, credential] = /^(\w+) +(\S+)$/.exec(headers.authorization ?? '') ?? [];
    if (credential && scheme?.toLowerCase() === 'bearer') return this.authenticator.byKey(credential);
    if (credential && scheme === 'Peer' && method === 'GET') return this.peers.actorOf(credential);
    return this.identifyBySession(request);
  }

  /** A browser sends its cookie by itself, so a change must also bring the token that only our own pages can read. */
  private async identifyBySession(request: FastifyRequest): Promise<Actor | undefined> {
    const token = this.sessionCookie.read(request);
    const user = token && (await this.authenticator.bySession(token));
    if (!user) return undefined;
    if (request.method === 'POST' && !isCsrfTokenOf(token, request.headers['x-csrf-token'])) {
      throw forbidden('csrf_token_required', 'X-CSRF-Token: send the csrfToken of GET /v1/auth/session.');
    }
    return user;
  }
}
