import { type Actor, ROLES } from '@fisc/access';
import { CurrentActor, CurrentRequest, CurrentTx, Reads, Writes } from '@fisc/http';
import type { Tx, WriteRequest } from '@fisc/write-path';
import { Body, Controller, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { SessionsService } from './sessions.service';
import { type KeyBody, keyBody, optionsSchema, sessionSchema } from './sign-in.schemas';

@Controller('v1/auth')
export class SessionsController {
  constructor(private readonly sessions: SessionsService) {}

  @Reads('options', { summary: 'List the ways to sign in', roles: 'open', returns: optionsSchema })
  options(@Req() request: FastifyRequest) {
    return this.sessions.options(request);
  }

  @Reads('session', { summary: 'Read who I am, and the business time', roles: ROLES, returns: sessionSchema })
  current(@Req() request: FastifyRequest, @CurrentActor() actor: Actor) {
    return this.sessions.current(request, actor.name);
  }

  @Writes('key', {
    summary: 'Sign a browser in with an API key',
    roles: 'open',
    body: keyBody,
    returns: sessionSchema,
    ownTransaction: true,
  })
  async withKey(
    @CurrentRequest() request: WriteRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body() body: KeyBody,
  ) {
    return request.present(await this.sessions.openWithKey(reply, body.key));
  }

  @Writes('logout', { summary: 'Sign out', roles: ROLES, returns: z.object({}) })
  async logout(@CurrentTx() tx: Tx, @Res({ passthrough: true }) reply: FastifyReply) {
    await this.sessions.close(tx, reply);
    return {};
  }
}
