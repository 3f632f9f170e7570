const { default: Sequencer } = require('@jest/test-sequencer');

const LONG = [
  ...['deploy/package', 'simulation/simulation', 'console/in-chromium', 'deploy/topology', 'e2e/', 'chaos/'],
  ...['access/routes', 'access/account-numbers', 'cli/', 'platform/kafka', 'settlement/random-months', 'stored-data/'],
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
