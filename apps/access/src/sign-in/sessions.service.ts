import { Authenticator, csrfTokenOf, hashOfKey, newSessionToken } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { Database, sql } from '@fisc/database';
import { Cookie } from '@fisc/http';
import { DailyJob } from '@fisc/jobs';
import { Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable, Optional } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { User } from '../users/user.entity';
import { SandboxUsers } from './sandbox-users';

@Injectable()
export class SessionsService {
  private readonly cookie: Cookie;

  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly authenticator: Authenticator,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
    @Optional() private readonly sandbox?: SandboxUsers,
  ) {
    this.cookie = Cookie.forSession(settings.access);
    writer.onCommit(({ hasChanges }) => hasChanges && authenticator.forget());
  }

  async options(request: FastifyRequest) {
    const token = this.cookie.read(request);
    const signedIn = Boolean(token && (await this.authenticator.bySession(token)));
    const names = Object.keys(this.sandbox?.keys ?? {});
    const users = await this.database.rows(
      sql`SELECT * FROM users WHERE name = ANY(${names}) AND disabled_at IS NULL ORDER BY id`,
    );
    return { signedIn, openId: this.settings.access.issuer !== undefined, sandbox: this.sandbox !== undefined, users };
  }

  current(request: FastifyRequest, name: string) {
    const hasKey = /^bearer /i.test(request.headers.authorization ?? '');
    return this.describe(name, hasKey ? undefined : this.cookie.read(request));
  }

  async openWithKey(reply: FastifyReply, key: string) {
    const user = await this.authenticator.byKey(key);
    if (!user) throw new Problem(401, 'unauthenticated', 'key: it is unknown, expired, revoked or not yet approved.');
    const [keyId] = await this.database.column<string>(sql`SELECT id FROM api_keys WHERE hash = ${hashOfKey(key)}`);
    return this.open(reply, user.name, keyId);
  }

  /** Gives the browser a new session, in place of any that it had. */
  async open(reply: FastifyReply, name: string, keyId?: string) {
    const { sessionHours, sessionIdleMinutes } = this.settings.access;
    const token = newSessionToken();
    const signIn = async (tx: Tx) => {
      await this.remove(tx, reply.request);
      const { userId } = await tx.one<{ userId: string }>(sql`
        INSERT INTO sessions (hash, user_id, key_id, idle_limit, ends_at)
        SELECT ${hashOfKey(token)}, id, ${keyId}, make_interval(mins => ${sessionIdleMinutes}), now() + make_interval(hours => ${sessionHours})
        FROM users WHERE name = ${name} RETURNING user_id`);
      const after = { method: keyId ? 'key' : 'open_id', keyId, address: reply.request.ip };
      tx.audit({ action: 'sign_in', subjectType: 'user', subjectId: userId, after });
    };
    await this.writer.run(signIn, { actor: { name, roles: [], agencies: [] }, correlationId: reply.request.id });
    this.cookie.set(reply, token);
    return this.describe(name, token);
  }

  async close(tx: Tx, reply: FastifyReply): Promise<void> {
    const userId = await this.remove(tx, reply.request);
    if (userId) tx.audit({ action: 'sign_out', subjectType: 'user', subjectId: userId });
    this.cookie.clear(reply);
  }

  @DailyJob('forget-sessions', { at: '03:00' })
  async forgetEnded(tx: Tx): Promise<void> {
    await tx.execute(sql`DELETE FROM sessions WHERE now() >= least(ends_at, used_at + idle_limit)`);
  }

  private async remove(tx: Tx, request: FastifyRequest): Promise<string | undefined> {
    const hash = hashOfKey(this.cookie.read(request) ?? '');
    return (await tx.column<string>(sql`DELETE FROM sessions WHERE hash = ${hash} RETURNING user_id`))[0];
  }

  private async describe(name: string, token: string | undefined) {
    const { zone } = this.calendars;
    const now = this.clock.now();
    return {
      ...(await this.database.manager.findOneByOrFail(User, { name })),
      csrfToken: token ? csrfTokenOf(token) : null,
      now: zone.format(now),
      today: zone.dateOf(now),
      timeZone: zone.name,
      sandbox: this.sandbox !== undefined,
    };
  }
}
