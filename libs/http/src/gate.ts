import type { Actor, Authenticator } from '@fisc/access';
import { forbidden, Problem } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import type { FastifyRequest } from 'fastify';
import type { Peers } from './peers';
import { RateLimit } from './rate-limit';
import type { RouteSpec } from './route-spec';

/** Decides who may call a route, before its body is read. */
export class Gate {
  private readonly strangers: RateLimit;
  private readonly users: RateLimit;

  constructor(
    private readonly authenticator: Authenticator,
    private readonly peers: Peers,
    { limits }: Settings,
  ) {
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
    return { name: user.name, roles, agencies: user.agencies };
  }

  private async identify({ headers, method }: FastifyRequest): Promise<Actor | undefined> {
    const [, scheme, credential] = /^(\w+) +(\S+)$/.exec(headers.authorization ?? '') ?? [];
    if (credential && scheme?.toLowerCase() === 'bearer') return this.authenticator.byKey(credential);
    if (credential && scheme === 'Peer' && method === 'GET') return this.peers.actorOf(credential);
    return undefined;
  }
}
