import type { Actor, Role } from '@fisc/access';
import type { Action } from '@fisc/life-cycle';
import type { Tx, WriteRequest } from '@fisc/write-path';
import type { z } from 'zod';

/** All that is known of a route. Access, validation, the answer's shape and OpenAPI come from it alone. */
export interface RouteSpec {
  summary: string;
  /** Who may call it. Everyone else is refused. */
  roles: readonly Role[] | 'open';
  /** Without it, `:id` must be a UUID and other parameters are text. */
  params?: z.ZodObject;
  /** For a route below a record, as `claims/:id/hold` is: when the record lists it among its `actions`. */
  action?: Action;
  /** For an action whose route lies elsewhere: the records that list it, and by which word. */
  offeredOn?: { collections: readonly string[]; verb: string };
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The body is a file's bytes. */
  upload?: true;
  /** The handler never changes the body, so its fingerprint can be made last, while the database is busy. */
  keepsBody?: true;
  /** Only these fields leave, so a handler can return its entity. */
  returns?: z.ZodType;
  /** The media type of the `Download` that it answers with. */
  download?: string;
  /** It answers with a `Report`: as JSON, as CSV or as a printable page. */
  report?: true;
  /** The usual status, and the others that it can answer with, each with its meaning. */
  status?: 200 | 201 | 202 | 302;
  otherStatuses?: Record<number, string>;
  /** The handler gets `@CurrentRequest()` and no transaction, and answers through the `Writer` or a `GroupCommit`. */
  ownTransaction?: true;
}

export interface DeclaredRoute extends RouteSpec {
  method: string;
  path: string;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    spec?: RouteSpec;
  }

  interface FastifyRequest {
    actor: Actor | null;
    write: WriteRequest | null;
    tx: Tx | null;
  }
}
