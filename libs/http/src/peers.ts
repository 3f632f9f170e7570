import { timingSafeEqual } from 'node:crypto';
import type { Actor } from '@fisc/access';
import type { MoneyService } from '@fisc/contracts';
import { messageOf, Problem } from '@fisc/problems';
import type { Vault } from '@fisc/vault';
import type { FastifyInstance } from 'fastify';
import type { z } from 'zod';

const TOKEN_LIFE_MS = 60_000;
const TIMEOUT_MS = 120_000;

/** Where a service answers: in this process, at an address, or nowhere that is known. */
export type PeerAddress = FastifyInstance | string | undefined;

/**
 * Reads from another service's API on an actor's behalf, so that the other applies its own roles and agency limits.
 * It is for views that span services, such as a trace or a proof. Money moves only by events.
 */
export class Peers {
  constructor(
    private readonly vault: Vault,
    private readonly addressOf: (service: MoneyService) => PeerAddress,
  ) {}

  knows(service: MoneyService): boolean {
    return this.addressOf(service) !== undefined;
  }

  async get<T>(service: MoneyService, path: string, schema: z.ZodType<T>, actor: Actor): Promise<T> {
    const unavailable = (cause: string) =>
      new Problem(503, 'service_unavailable', `${service} did not answer: ${cause}`);
    const address = this.addressOf(service);
    if (!address) throw unavailable(`it does not run in this process. Set FISC_${service.toUpperCase()}_URL.`);
    const { status, body } = await ask(address, path, { authorization: `Peer ${this.tokenFor(actor)}` }).catch(
      (error: unknown) => {
        throw unavailable(messageOf(error));
      },
    );
    if (status !== 200) throw unavailable(`${status} ${(body as { detail?: string }).detail ?? ''}`);
    return schema.parse(body);
  }

  actorOf(token: string): Actor | undefined {
    const [payload = '', signature = ''] = token.split('.');
    const [given, expected] = [Buffer.from(signature), Buffer.from(this.vault.sign('peer', payload))];
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
    const { actor, expiresAt } = JSON.parse(Buffer.from(payload, 'base64url').toString()) as {
      actor: Actor;
      expiresAt: number;
    };
    return expiresAt > Date.now() ? actor : undefined;
  }

  private tokenFor(actor: Actor): string {
    const payload = Buffer.from(JSON.stringify({ actor, expiresAt: Date.now() + TOKEN_LIFE_MS })).toString('base64url');
    return `${payload}.${this.vault.sign('peer', payload)}`;
  }
}

async function ask(address: FastifyInstance | string, url: string, headers: Record<string, string>) {
  if (typeof address === 'string') {
    const response = await fetch(new URL(url, address), { headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    return { status: response.status, body: await response.json() };
  }
  const response = await address.inject({ url, headers });
  return { status: response.statusCode, body: response.json<unknown>() };
}
