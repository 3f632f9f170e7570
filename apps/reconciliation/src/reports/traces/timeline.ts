import type { Zone } from '@fisc/calendar';
import type { TraceStep } from '@fisc/contracts';

const isDayOnly = (at: string) => !at.includes('T');

/** Of a step that is known only by its day, these must precede what else happened on that day. */
const BEGINNINGS = ['payment', 'claim', 'disbursement'];

function placeOf({ at, type }: TraceStep, zone: Zone): { day: string; time: number } {
  if (isDayOnly(at)) return { day: at, time: BEGINNINGS.includes(type) ? 0 : Number.MAX_SAFE_INTEGER };
  return { day: zone.dateOf(new Date(at)), time: Date.parse(at) };
}

/**
 * Several services' steps in order of time, on the state's wall clock. Steps of one instant stay as they were given,
 * and one that is known only by its day comes at that day's end.
 */
export function timelineOf(steps: readonly TraceStep[], zone: Zone): TraceStep[] {
  return steps
    .map((step) => ({ step, ...placeOf(step, zone) }))
    .sort((a, b) => a.day.localeCompare(b.day) || a.time - b.time)
    .map(({ step }) => (isDayOnly(step.at) ? step : { ...step, at: zone.format(new Date(step.at)) }));
}
