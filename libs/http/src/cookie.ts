import { fastifyCookie } from '@fastify/cookie';
import type { Settings } from '@fisc/settings';
import type { FastifyReply, FastifyRequest } from 'fastify';

type Site = Pick<Settings['access'], 'publicUrl'>;

/** A cookie that no script can read. On an https site, its prefix also keeps neighbouring hosts from setting it. */
export class Cookie {
  private readonly name: string;
  private readonly isHttps: boolean;

  constructor(
    { publicUrl }: Site,
    name: string,
    private readonly sameSite: 'strict' | 'lax',
  ) {
    this.isHttps = /^https:/i.test(publicUrl ?? '');
    this.name = this.isHttps ? `__Host-${name}` : name;
  }

  static forSession(site: Site): Cookie {
    return new Cookie(site, 'fisc_session', 'strict');
  }

  read({ headers }: FastifyRequest): string | undefined {
    return headers.cookie && fastifyCookie.parse(headers.cookie)[this.name];
  }

  /** Without `seconds`, it ends with the browser. */
  set(reply: FastifyReply, value: string, seconds?: number): void {
    const secure = this.isHttps || reply.request.protocol === 'https';
    const options = { path: '/', httpOnly: true, sameSite: this.sameSite, secure, maxAge: seconds };
    void reply.header('set-cookie', fastifyCookie.serialize(this.name, value, options));
  }

  clear(reply: FastifyReply): void {
    this.set(reply, '', 0);
  }
}
