import { type Database, sql } from '@fisc/database';
import type { Metrics } from '@fisc/telemetry';
import type { FastifyInstance } from 'fastify';

/** For the orchestrator and Prometheus. Readiness ignores Kafka, since requests are still accepted without it. */
export function addProbes(server: FastifyInstance, database: Database, metrics: Metrics): void {
  server.get('/health/live', () => ({ status: 'live' }));
  server.get('/health/ready', (_request, reply) =>
    database.execute(sql`SELECT 1`).then(
      () => ({ status: 'ready' }),
      () => reply.status(503).send({ status: 'database_unavailable' }),
    ),
  );
  server.get('/metrics', async (_request, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
}
