import { z } from 'zod';
import { newId } from './new-id';

afterEach(() => jest.restoreAllMocks());

const millisOf = (id) => Number.parseInt(id.replace('-', '').slice(0, 12), 16);

it('makes UUIDs of version 7 that hold the time, and differ in their random part', () => {
  const before = Date.now();
  const ids = Array.from({ length: 1000 }, newId);
  expect(z.array(z.uuidv7()).parse(ids)).toEqual(ids);
  expect(millisOf(ids[0])).toBeGreaterThanOrEqual(before);
  expect(millisOf(ids[999])).toBeLessThanOrEqual(Date.now());
  expect(new Set(ids.map((id) => id.slice(19))).size).toBe(1000);
});

it('keeps them rising while the clock stands still or steps back', () => {
  const now = Date.now();
  const ids = [now, now - 60_000, now + 5].flatMap((time) => {
    jest.spyOn(Date, 'now').mockReturnValue(time);
    return Array.from({ length: 5000 }, newId);
  });
  expect(ids.filter((id, i) => i > 0 && id <= ids[i - 1])).toEqual([]);
});
