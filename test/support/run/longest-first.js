const { default: Sequencer } = require('@jest/test-sequencer');

// A cluster's processes poll for as long as it lives, so the suites that start one are kept apart and end sooner.
const LONG = [
  ...['chaos/', 'deploy/package', 'simulation/simulation', 'console/in-chromium', 'access/routes', 'deploy/topology'],
  ...['access/account-numbers', 'cli/', 'e2e/', 'settlement/random-months', 'stored-data/', 'operations/outages'],
  'platform/kafka',
];

function placeOf({ path }) {
  const place = LONG.findIndex((name) => path.includes(`/test/${name}`));
  return place < 0 ? LONG.length : place;
}

/** On a fresh clone Jest guesses from a file's size, and would leave these small but long suites to run alone at the end. */
module.exports = class extends Sequencer {
  sort(suites) {
    return super.sort(suites).sort((a, b) => placeOf(a) - placeOf(b));
  }
};
