import { recordsIn, requestOf } from '@fisc/http';
import { z } from 'zod';
import { outlineServices } from '../../scripts/generate/services';

const BELOW_A_RECORD = /^(.*\/[\w-]+)\/:\w+\/[\w-]+$/;

let routes;
beforeAll(async () => {
  routes = (await outlineServices()).filter(({ name }) => name !== 'sandbox').flatMap((service) => service.routes);
});

const readAt = (path) => routes.find((route) => route.method === 'GET' && route.path === path);
const listOf = ({ path }) => readAt(BELOW_A_RECORD.exec(path)[1]);
const fieldsOf = ({ returns }) => Object.keys(returns.shape.data.element.shape);
const pathsOf = (found) => found.map(({ path }) => path);

it('says of every change to a record when it is open', () => {
  expect(
    pathsOf(routes.filter(({ method, path, action }) => method === 'POST' && BELOW_A_RECORD.test(path) && !action)),
  ).toEqual([]);
});

it('lists every record that has actions with them, under its own collection', () => {
  const lacking = routes
    .filter(({ action, offeredOn }) => action && !offeredOn)
    .filter((route) => {
      const list = listOf(route);
      const [shown] = recordsIn(list.returns, { data: [{ actions: [] }] });
      return !shown?.collections.includes(list.path.split('/').at(-1));
    });
  expect(pathsOf(lacking)).toEqual([]);
});

it('gives everything that can wait an approval, and a path at which it is read', () => {
  const approvals = routes.filter(requestOf);
  const isWhole = (route) =>
    fieldsOf(listOf(route)).includes('approval') && readAt(`${listOf(route).path}/:id`)?.returns instanceof z.ZodObject;
  expect(pathsOf(approvals.filter((route) => !isWhole(route)))).toEqual([]);
  expect(pathsOf(approvals)).toContain('/v1/claims/:id/release');
});
