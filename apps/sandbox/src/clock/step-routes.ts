import { field, type RouteSpec } from '@fisc/http';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Participant, stepSchema } from './stepper';

/** How the process that moves the clock drives a process that runs only some of the services. */
export function addStepRoutes(server: FastifyInstance, participant: Participant): void {
  const options = (spec: Omit<RouteSpec, 'roles'>) => ({ config: { spec: { ...spec, roles: ['admin' as const] } } });
  server.post('/v1/sandbox/read-clock', options({ summary: "Take up the sandbox's time" }), () =>
    participant.readClock().then(() => ({})),
  );
  const query = z.strictObject({ withPolls: field.flag.default(true) });
  server.post<{ Querystring: z.output<typeof query> }>(
    '/v1/sandbox/step',
    options({ summary: 'Do what is due in this process', query, returns: stepSchema }),
    (request) => participant.step(request.query.withPolls),
  );
}
