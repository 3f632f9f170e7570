const { default: Sequencer } = require('@jest/test-sequencer');

const LONG = /\/test\/(simulation\/simulation|console\/in-chromium|deploy\/(package|topology)|e2e\/|chaos\/)/;

/** On a fresh clone Jest guesses from a file's size, and would leave these small but long suites to run alone at the end. */
module.exports = class extends Sequencer {
  sort(suites) {
    return super.sort(suites).sort((a, b) => LONG.test(b.path) - LONG.test(a.path));
  }
};
