import type { Actor } from '@fisc/access';
import { compiled } from '@fisc/contracts';
import { malformed } from '@fisc/problems';
import type { Vault } from '@fisc/vault';
import { Answer, JsonAnswer, type WriteRequest } from '@fisc/write-path';
import type { FastifyRequest } from 'fastify';
import { requestOf } from './declared-routes';
import type { RouteSpec } from './route-spec';

/** Stands in on an open route. */
const NOBODY: Actor = { name: 'anonymous', roles: [], agencies: [] };

export function present({ returns, status = 200 }: RouteSpec, result: unknown): Answer {
  if (result instanceof JsonAnswer) return result;
  const answer = result instanceof Answer ? result : new Answer(status, result);
  return returns ? new Answer(answer.status, compiled(returns).parse(answer.body)) : answer;
}

function idempotencyOf(
  { headers, url, body }: FastifyRequest,
  spec: RouteSpec,
  vault: Vault,
): WriteRequest['idempotency'] {
  const key = headers['idempotency-key'];
  if (key === undefined) return undefined;
  if (typeof key !== 'string' || !/^[ -~]{1,255}$/.test(key)) {
    throw malformed([{ field: 'Idempotency-Key', message: 'expected 1 to 255 printable ASCII characters' }]);
  }
  // The body has been through its schema, so the order and spacing of its fields no longer matter.
  const sign = () => vault.sign(`request ${url}`, Buffer.isBuffer(body) ? body : JSON.stringify(body));
  if (!spec.keepsBody) return { key, fingerprint: sign() };
  return {
    key,
    get fingerprint() {
      return sign();
    },
  };
}

/** The approval of one record names its version in the path, and that of many has a `versionsField`. */
function seenOf({ params, query, body }: FastifyRequest, spec: RouteSpec): WriteRequest['seen'] {
  if (!requestOf(spec)) return (body as { versions?: Record<string, string> } | undefined)?.versions;
  const [{ id }, { version }] = [params as { id?: string }, query as { version?: string }];
  return id && version ? { [id]: version } : undefined;
}

/** For a POST that has been parsed. */
export const writeRequestOf = (request: FastifyRequest, spec: RouteSpec, vault: Vault): WriteRequest => ({
  actor: request.actor ?? NOBODY,
  correlationId: request.id,
  idempotency: request.actor ? idempotencyOf(request, spec, vault) : undefined,
  seen: seenOf(request, spec),
  present: (result) => present(spec, result),
});
