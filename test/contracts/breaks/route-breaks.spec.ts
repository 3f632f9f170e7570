import { openApiOf } from '@fisc/http';
import { z } from 'zod';
import { routeBreaks } from './route-breaks';

const [text, of] = [z.string(), z.object];
const ROUTE = {
  method: 'POST',
  path: '/v1/claims/:id',
  summary: 'Change a claim',
  roles: ['bfc', 'agency'],
  query: of({ mode: z.enum(['try', 'do']).optional() }),
  body: of({ note: text.optional() }),
  returns: of({ id: text }),
  report: true,
  otherStatuses: { 202: 'It waits.' },
};
const documentOf = (...changes) =>
  openApiOf(
    changes.map((change) => ({ ...ROUTE, ...change })),
    '1.0.0',
  );
const within = (breaks) => breaks.map((each) => `POST /v1/claims/{}: ${each}`);
const inAnswers = (finding) => [200, 202].map((status) => `answer ${status}: ${finding}`);

it.each([
  ['another path', [{ path: '/v1/bills/:id' }], 'POST /v1/claims/{} is gone'],
  ['another method', [{ method: 'GET' }], 'POST /v1/claims/{} is gone'],
  ['a method and a route added', [{}, { method: 'GET' }, { path: '/v1/bills', body: of({ id: text }) }]],
  ["another name for the path's parameter", [{ path: '/v1/claims/:claimId' }]],
])('judges an API with %s', (_, routes, ...breaks) => {
  expect(routeBreaks(documentOf({}), documentOf(...routes))).toEqual(breaks);
});

it.each([
  [{ roles: ['bfc'] }, ['lost the role agency']],
  [{ otherStatuses: {} }, ['answer 202 is gone']],
  [{ status: 201 }, ['answer 200 is gone']],
  [{ report: false, download: 'text/csv' }, ['query parameter format is gone', ...inAnswers('text/html is gone')]],
  [{ returns: of({}) }, inAnswers('application/json: id is gone')],
  [{ params: of({ id: z.uuid() }) }, ['path parameter 1: has the format uuid, and had none']],
  [{ query: of({}) }, ['query parameter mode is gone']],
  [{ query: ROUTE.query.required() }, ['query parameter mode is newly required']],
  [{ query: ROUTE.query.extend({ on: text }) }, ['query parameter on is newly required']],
  [{ query: of({ mode: z.enum(['do']).optional() }) }, ['query parameter mode: lost the value try']],
  [{ body: undefined }, ['body is gone']],
  [{ body: of({}) }, ['body: application/json: note is gone']],
  [{ body: ROUTE.body.required() }, ['body: application/json: note is newly required', 'body is newly required']],
  [{ upload: true }, ['body: application/json is gone', 'body is newly required']],
  [{ roles: ['agency', 'banking', 'bfc'] }, []],
  [{ roles: 'open' }, []],
  [{ otherStatuses: { 201: 'It is new.', 202: 'It is held.' }, download: 'application/pdf' }, []],
  [{ query: ROUTE.query.extend({ on: text.optional() }), body: ROUTE.body.extend({ by: text.optional() }) }, []],
  [{ returns: ROUTE.returns.extend({ approval: text.nullable() }) }, []],
])('judges change %# of a route', (change, breaks) => {
  expect(routeBreaks(documentOf({}), documentOf(change))).toEqual(within(breaks));
});

it.each([
  [{ roles: 'open' }, {}, ['is no longer open to all']],
  [{ body: undefined }, { body: of({ note: text }) }, ['body is newly required']],
  [{ body: undefined }, {}, []],
])('judges a route that had %j', (was, now, breaks) => {
  expect(routeBreaks(documentOf(was), documentOf(now))).toEqual(within(breaks));
});

it('follows shared parameters and answers', () => {
  const now = documentOf({});
  now.components.parameters.IdempotencyKey.required = true;
  delete now.components.responses.Problem.content['application/problem+json'].schema.properties.code;
  expect(routeBreaks(documentOf({}), now)).toEqual(
    within([
      'header parameter Idempotency-Key is newly required',
      'answer default: application/problem+json: code is gone',
    ]),
  );
});
