import type { RouteSpec } from '@fisc/http';
import type { FastifyInstance } from 'fastify';
import { type Participant, stepSchema } from './stepper';

/** How the process that moves the clock drives a process that runs only some of the services. */
export function addStepRoutes(server: FastifyInstance, participant: Participant): void {
  const options = (spec: Omit<RouteSpec, 'roles'>) => ({ config: { spec: { ...spec, roles: ['admin' as const] } } });
  server.post('/v1/sandbox/read-clock', options({ summary: "Take up the sandbox's time" }), () =>
    participant.readClock().then(() => ({})),
  );
  server.post('/v1/sandbox/step', options({ summary: 'Do what is due in this process', returns: stepSchema }), () =>
    participant.step(),
  );
}
