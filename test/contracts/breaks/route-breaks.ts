import { resolve } from './forms';
import { namedBreaks } from './named-breaks';
import { inputBreaks, outputBreaks } from './schema-breaks';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch'];

/** A caller never sends the name of a path's parameter, so that is known by its place. */
function routeOf(path, shared, { 'x-roles': roles, parameters = [], requestBody, responses }, document) {
  const inPath = path.match(/(?<=\{)\w+/g) ?? [];
  const inputs = [...shared, ...parameters]
    .map((parameter) => resolve(parameter, document))
    .map(({ name, in: where, required, schema }) =>
      where === 'path'
        ? [`path parameter ${inPath.indexOf(name) + 1}`, { schema }]
        : [`${where} parameter ${name}`, { required, schema }],
    );
  const answers = Object.entries(responses).map(([status, answer]) => [`answer ${status}`, resolve(answer, document)]);
  return {
    roles,
    parameters: Object.fromEntries(inputs),
    bodies: requestBody ? { body: resolve(requestBody, document) } : {},
    answers: Object.fromEntries(answers),
  };
}

const routesOf = (document) =>
  Object.fromEntries(
    Object.entries(document.paths).flatMap(([path, item]) =>
      METHODS.filter((method) => item[method]).map((method) => [
        `${method.toUpperCase()} ${path.replace(/\{\w+\}/g, '{}')}`,
        routeOf(path, item.parameters ?? [], item[method], document),
      ]),
    ),
  );

/** A route without roles is open to all. */
function roleBreaks(was, now) {
  if (now.length === 0) return [];
  if (was.length === 0) return ['is no longer open to all'];
  return was.filter((role) => !now.includes(role)).map((role) => `lost the role ${role}`);
}

/** Between two OpenAPI documents. */
export function routeBreaks(was, now) {
  const ofSchema = (breaksOf) => (before, after) => breaksOf(before.schema, after.schema, { was, now });
  const ofContent = (breaksOf) => (before, after) =>
    namedBreaks(before.content ?? {}, after.content ?? {}, ofSchema(breaksOf));
  return namedBreaks(routesOf(was), routesOf(now), (before, after) => [
    ...roleBreaks(before.roles, after.roles),
    ...namedBreaks(before.parameters, after.parameters, ofSchema(inputBreaks)),
    ...namedBreaks(before.bodies, after.bodies, ofContent(inputBreaks)),
    ...namedBreaks(before.answers, after.answers, ofContent(outputBreaks)),
  ]);
}
