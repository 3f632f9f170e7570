import { malformed, messageOf, Problem } from '@fisc/problems';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { requestOf } from './declared-routes';
import { versionField } from './records';
import { formatQuery } from './report';
import type { RouteSpec } from './route-spec';
import { fieldName, NO_FIELDS, validate } from './validate';

export const DEEPEST_NESTING = 12;

const UTF8 = new TextDecoder('utf-8', { fatal: true });
const queries = new WeakMap<RouteSpec, z.ZodObject>();

interface Fault {
  path: PropertyKey[];
  message: string;
}

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
function faultIn(value: unknown, depth: number): Fault | undefined {
  if (typeof value === 'string' && (value.includes('\0') || !value.isWellFormed()))
    return { path: [], message: 'holds a NUL or a broken Unicode character' };
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth >= DEEPEST_NESTING) return { path: [], message: `is nested more than ${DEEPEST_NESTING} deep` };
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i += 1) {
      const fault = faultIn(value[i], depth + 1);
      if (fault) return { ...fault, path: [i, ...fault.path] };
    }
    return undefined;
  }
  for (const key in value) {
    const fault = faultIn(key, depth) ?? faultIn((value as Record<string, unknown>)[key], depth + 1);
    if (fault) return { ...fault, path: [key, ...fault.path] };
  }
  return undefined;
}

function requireStorable(value: unknown): void {
  const fault = faultIn(value, 0);
  if (fault) throw malformed([{ field: fieldName(fault.path), message: fault.message }]);
}

function jsonOf({ body, headers }: FastifyRequest): unknown {
  if (!Buffer.isBuffer(body) || body.length === 0) return {};
  if (!/^application\/(\w+\+)?json\b/i.test(headers['content-type'] ?? '')) {
    throw new Problem(415, 'unsupported_media_type', 'Content-Type: send the body as application/json.');
  }
  try {
    return JSON.parse(UTF8.decode(body));
  } catch (error) {
    // The parser's own message can quote the body, and with it an account number.
    const place = /at position \d+/.exec(messageOf(error))?.[0];
    throw malformed([{ field: 'body', message: `is not valid JSON in UTF-8${place ? ` ${place}` : ''}` }]);
  }
}

function fileOf({ body }: FastifyRequest): Buffer {
  if (Buffer.isBuffer(body) && body.length > 0) return body;
  throw malformed([{ field: 'body', message: "is empty. Send the file's bytes as application/octet-stream" }]);
}

export function querySchemaOf(spec: RouteSpec): z.ZodObject {
  let schema = queries.get(spec);
  if (!schema) {
    schema = spec.query ?? NO_FIELDS;
    if (spec.report) schema = schema.safeExtend(formatQuery.shape);
    if (requestOf(spec)) schema = schema.safeExtend({ version: versionField.optional() });
    queries.set(spec, schema);
  }
  return schema;
}

/** Replaces the request's parameters, query and body with what the route's schemas make of them. */
export function parseRequest(request: FastifyRequest, spec: RouteSpec): void {
  requireStorable(request.params);
  requireStorable(request.query);
  const { id } = request.params as { id?: string };
  if (spec.params) request.params = validate(spec.params, request.params, 'path');
  else if (id !== undefined && !z.regexes.guid.test(id))
    throw new Problem(404, 'not_found', 'There is nothing with that id. An id is a UUID.');
  request.query = validate(querySchemaOf(spec), request.query, 'query');
  if (request.method !== 'POST') return;
  if (spec.upload) {
    request.body = fileOf(request);
    return;
  }
  const json = jsonOf(request);
  requireStorable(json);
  request.body = validate(spec.body ?? NO_FIELDS, json);
}
