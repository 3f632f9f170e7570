import fc from 'fast-check';
import { isoTimeOf } from './iso-time';

it('writes any time as the platform does', () => {
  const isSame = (time) => isoTimeOf(time) === time.toISOString();
  const examples = [-1, 0, 999, 86_399_999, 86_400_000].map((millis) => [new Date(millis)]);
  fc.assert(fc.property(fc.date({ noInvalidDate: true }), isSame), { numRuns: 2000, examples });
});
