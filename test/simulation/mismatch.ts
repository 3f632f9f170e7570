const MOST_SHOWN = 12;

/** Fisc and the model disagree. */
export class Mismatch extends Error {
  constructor(
    readonly check,
    details,
  ) {
    const more = details.length > MOST_SHOWN ? [`and ${details.length - MOST_SHOWN} more`] : [];
    super([`${check}:`, ...details.slice(0, MOST_SHOWN), ...more].join('\n  '));
  }
}

function without(lines, others) {
  const counts = new Map();
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => counts.set(line, (counts.get(line) ?? 0) - 1).get(line) < 0);
}

export function requireNone(check, faults) {
  if (faults.length > 0) throw new Mismatch(check, faults);
}

/** Two lists of lines, in any order. */
export const requireSame = (check, found, modelled) =>
  requireNone(check, [
    ...without(found, modelled).map((line) => `only in Fisc:      ${line}`),
    ...without(modelled, found).map((line) => `only in the model: ${line}`),
  ]);

/** Answers the body. */
export function requireStatus(what, { status, body }, expected) {
  if (status !== expected)
    throw new Mismatch(what, [`expected ${expected}, and got ${status} ${JSON.stringify(body)}`]);
  return body;
}
