/** Compares two sets of things by name. Each must still be there, and no thing may be required that was not. */
export function namedBreaks(was, now, breaksOf) {
  const changed = Object.entries(was).flatMap(([name, before]) =>
    now[name] ? breaksOf(before, now[name]).map((text) => `${name}: ${text}`) : [`${name} is gone`],
  );
  const required = Object.keys(now).filter((name) => now[name].required && !was[name]?.required);
  return [...new Set(changed), ...required.map((name) => `${name} is newly required`)];
}
