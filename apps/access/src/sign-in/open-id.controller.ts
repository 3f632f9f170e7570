import { SYSTEM } from '@fisc/access';
import { Cookie, Reads } from '@fisc/http';
import { Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { Vault } from '@fisc/vault';
import { Writer } from '@fisc/write-path';
import { Controller, Query, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { attemptSchema, type Identity, OpenIdProvider } from './open-id-provider';
import { ProviderUsers } from './provider-users';
import { SessionsService } from './sessions.service';
import { callbackQuery, type LoginQuery, loginQuery } from './sign-in.schemas';

const ATTEMPT_SECONDS = 600;
const keptSchema = attemptSchema.extend({ returnTo: z.string() });

const redirect = (reply: FastifyReply, address: string) => void reply.status(302).header('location', address);
const refuse = (reply: FastifyReply, code: string) => redirect(reply, `/?signInError=${code}`);

/** The browser keeps its own attempt, sealed, so that any replica can finish it and a stranger can store nothing here. */
@Controller('v1/auth')
export class OpenIdController {
  private readonly provider: OpenIdProvider;
  private readonly attemptCookie: Cookie;

  constructor(
    private readonly settings: Settings,
    private readonly vault: Vault,
    private readonly writer: Writer,
    private readonly users: ProviderUsers,
    private readonly sessions: SessionsService,
    private readonly log: Log,
  ) {
    this.provider = new OpenIdProvider(settings.access);
    // Lax, since the way back from the provider starts on another site.
    this.attemptCookie = new Cookie(settings.access, 'fisc_sign_in', 'lax');
  }

  @Reads('login', { summary: 'Send the browser to the OpenID provider', roles: 'open', query: loginQuery, status: 302 })
  async login(@Res({ passthrough: true }) reply: FastifyReply, @Query() { returnTo }: LoginQuery) {
    this.requireProvider();
    try {
      const { address, attempt } = await this.provider.begin();
      this.attemptCookie.set(reply, this.vault.seal(JSON.stringify({ ...attempt, returnTo })), ATTEMPT_SECONDS);
      redirect(reply, address.href);
    } catch (error) {
      this.log.error('The OpenID provider cannot be used', { error, correlationId: reply.request.id });
      refuse(reply, 'provider_unavailable');
    }
  }

  @Reads('callback', {
    summary: 'Take the browser back from the provider. A refusal leads to /?signInError=CODE',
    roles: 'open',
    query: callbackQuery,
    status: 302,
  })
  async callback(@Res({ passthrough: true }) reply: FastifyReply) {
    this.requireProvider();
    const { request } = reply;
    const attempt = this.attemptOf(request);
    this.attemptCookie.clear(reply);
    const identity = attempt && (await this.identify(request, attempt));
    if (!identity) return refuse(reply, 'failed');
    const origin = { actor: SYSTEM, correlationId: request.id };
    const admission = await this.writer.run((tx) => this.users.admit(tx, identity), origin);
    if ('refusal' in admission) return refuse(reply, admission.refusal);
    await this.sessions.open(reply, admission.name);
    redirect(reply, attempt.returnTo);
  }

  private attemptOf(request: FastifyRequest): z.output<typeof keptSchema> | undefined {
    try {
      return keptSchema.parse(JSON.parse(this.vault.open(this.attemptCookie.read(request) ?? '')));
    } catch {
      return undefined;
    }
  }

  private identify(request: FastifyRequest, attempt: z.output<typeof attemptSchema>): Promise<Identity | void> {
    return this.provider
      .finish(request.url.replace(/^[^?]*\??/, ''), attempt)
      .catch((error: unknown) => this.log.warn('A sign-in failed', { error, correlationId: request.id }));
  }

  private requireProvider(): void {
    if (this.settings.access.issuer) return;
    throw new Problem(404, 'open_id_not_set_up', 'FISC_OIDC_ISSUER is not set. Sign in with an API key.');
  }
}
