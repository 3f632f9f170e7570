import { withTrueVersions } from './true-versions';

/** Each step is the records as `id:content` at one moment. Reads and fills take the moments in turn. */
async function pathsAfter(...moments) {
  const next = () => (moments.length > 1 ? moments.shift() : moments[0]).split(' ').map((text) => text.split(':'));
  const read = async () => next().map(([id, content]) => ({ id, content, actions: [], approval: null }));
  const fill = async (shown) => {
    const now = Object.fromEntries(next());
    for (const { record } of shown) record.approval = { approve: `?version=${now[record.id] ?? record.content}` };
  };
  const recordsIn = (answer) => answer.map((record) => ({ record }));
  const answer = await withTrueVersions(await read(), { read, fill, recordsIn });
  return answer.map(({ id, content, approval }) => `${id}:${content}${approval.approve}`);
}

it.each([
  ['nothing changes', ['1:a'], ['1:a?version=a']],
  ['a record changes before its version is read', ['1:a', '1:b'], ['1:b?version=b']],
  ['it changes at every moment', ['1:a', '1:b', '1:c', '1:d', '1:e'], ['1:c?version=changed']],
  [
    'records slide through a page',
    ['2:a 1:a', '2:a 1:a', '3:a 2:a', '3:a 2:a', '4:a 3:a'],
    ['3:a?version=a', '2:a?version=a'],
  ],
])('never shows a record with the version of another content, when %s', async (_, moments, paths) => {
  expect(await pathsAfter(...moments)).toEqual(paths);
});
