import { CurrentRequest, Writes } from '@fisc/http';
import type { WriteRequest } from '@fisc/write-path';
import { Body, Controller, Res } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { SandboxUsers, sessionSchema, SessionsService } from '../../access/src';
import { SANDBOX_USERS } from './secrets';

const userBody = z.strictObject({ user: z.enum(Object.keys(SANDBOX_USERS)) });

@Controller('v1/auth/sandbox')
export class SandboxSignInController {
  constructor(
    private readonly users: SandboxUsers,
    private readonly modules: ModuleRef,
  ) {}

  @Writes('', {
    summary: "Sign a browser in as any of the sandbox's users",
    roles: 'open',
    body: userBody,
    returns: sessionSchema,
    ownTransaction: true,
  })
  async signIn(
    @CurrentRequest() request: WriteRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body() { user }: z.output<typeof userBody>,
  ) {
    const sessions = this.modules.get(SessionsService, { strict: false });
    return request.present(await sessions.openWithKey(reply, this.users.keys[user] ?? ''));
  }
}
