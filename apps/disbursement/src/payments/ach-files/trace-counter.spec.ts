import { TraceCounter } from './trace-counter';

it('wraps from 9999999 to 1', () => {
  const traces = new TraceCounter(9_999_998, 9_999_998);
  expect([traces.take(), traces.take(), traces.left]).toEqual([9_999_998, 9_999_999, 0]);
  traces.wrap();
  expect([traces.take(), traces.left]).toEqual([1, 9_999_998]);
});

it('refuses a number that was used too recently', () => {
  const traces = new TraceCounter(10_000_003, 5);
  expect(traces.take()).toBe(4);
  expect(() => traces.take()).toThrow('used too recently');
});
