import { z } from 'zod';
import { offerOf } from './declared-routes';
import { querySchemaOf } from './parse-request';
import type { DeclaredRoute } from './route-spec';

type JsonSchema = { properties?: Record<string, object>; required?: string[] } & Record<string, unknown>;

const problemSchema = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string().describe('Stable, for programs.'),
  detail: z.string().describe('What is wrong, where, and what to do.'),
  errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
});

export function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override: ({ jsonSchema }) => {
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // Later releases add fields to answers.
      if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    },
  });
  return json as JsonSchema;
}

function parametersOf(route: DeclaredRoute) {
  const declared = route.params && jsonSchemaOf(route.params, 'input').properties;
  const inPath = [...route.path.matchAll(/:(\w+)/g)].map(([, name = '']) => ({
    name,
    in: 'path',
    required: true,
    schema: declared?.[name] ?? { type: 'string' },
  }));
  const { properties = {}, required = [] } = jsonSchemaOf(querySchemaOf(route), 'input');
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  return [
    ...inPath,
    ...inQuery,
    ...(route.method === 'POST' ? [{ $ref: '#/components/parameters/IdempotencyKey' }] : []),
  ];
}

const FILE = { schema: { type: 'string', format: 'binary' } };
const json = (schema: z.ZodType, io: 'input' | 'output') => ({
  'application/json': { schema: jsonSchemaOf(schema, io) },
});

function requestBodyOf({ body, upload }: DeclaredRoute) {
  if (upload) return { required: true, content: { 'application/octet-stream': FILE } };
  return body && { required: !body.safeParse({}).success, content: json(body, 'input') };
}

function responsesOf({ returns, download, report, status = 200, otherStatuses, summary }: DeclaredRoute) {
  const content = {
    ...(returns && json(returns, 'output')),
    ...(download && { [download]: FILE }),
    ...(report && { 'text/csv': FILE, 'text/html': FILE }),
  };
  const answers = Object.entries({ [status]: summary, ...otherStatuses }).map(
    ([code, description]) => [code, { description, content }] as const,
  );
  return { ...Object.fromEntries(answers), default: { $ref: '#/components/responses/Problem' } };
}

const operationOf = (route: DeclaredRoute) => ({
  operationId: `${route.method.toLowerCase()}${route.path.slice('/v1'.length).replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase())}`,
  tags: [route.path.split('/')[2]],
  summary: route.summary,
  description: route.roles === 'open' ? 'Open to all.' : `Roles: ${route.roles.join(', ')}.`,
  'x-roles': route.roles === 'open' ? [] : route.roles,
  'x-action': offerOf(route)?.verb,
  security: route.roles === 'open' ? [] : [{ key: [] }],
  parameters: parametersOf(route),
  requestBody: requestBodyOf(route),
  responses: responsesOf(route),
});

export function openApiOf(routes: readonly DeclaredRoute[], version: string) {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] = operationOf(route);
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Fisc',
      version,
      description: 'Amounts are integer cents. Errors are RFC 9457 problems with a stable code.',
    },
    paths,
    components: {
      securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
      parameters: {
        IdempotencyKey: {
          name: 'Idempotency-Key',
          in: 'header',
          description: 'A repeat with the same key gets the first answer and changes nothing.',
          schema: { type: 'string', maxLength: 255 },
        },
      },
      responses: {
        Problem: {
          description: 'A refusal.',
          content: { 'application/problem+json': { schema: jsonSchemaOf(problemSchema, 'output') } },
        },
      },
    },
  };
}
