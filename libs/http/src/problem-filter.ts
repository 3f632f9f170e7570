import { isOutage, isRace } from '@fisc/database';
import { conflict, Problem } from '@fisc/problems';
import { Log } from '@fisc/telemetry';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';

function problemOf(error: unknown, request: FastifyRequest): Problem | undefined {
  if (error instanceof Problem) return error;
  if (isOutage(error)) {
    return new Problem(
      503,
      'database_unavailable',
      'The database is not answering. Send the same request again shortly.',
      { retryAfterSeconds: 2 },
    );
  }
  if (isRace(error))
    return conflict('conflict', 'This conflicts with another record, or with a change made at the same moment.');
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === 404)
    return new Problem(404, 'route_not_found', `There is no such ${request.method} route. /docs lists them all.`);
  return status && status < 500 ? new Problem(status, 'malformed', (error as Error).message) : undefined;
}

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  if (problem.status === 401) void reply.header('www-authenticate', 'Bearer');
  if (problem.extras.retryAfterSeconds) void reply.header('retry-after', problem.extras.retryAfterSeconds);
  void reply.status(problem.status).type('application/problem+json').send(JSON.stringify(problem));
}

/** The one place where errors become HTTP answers. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const problem = problemOf(error, request);
    if (!problem)
      this.log.error('A request failed', { route: request.routeOptions.url, correlationId: request.id, error });
    const unexpected = () =>
      new Problem(500, 'internal_error', `Fisc failed. Its log has the cause under ${request.id}.`);
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), problem ?? unexpected());
  }
}
