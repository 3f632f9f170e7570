const { readFileSync } = require('node:fs');

const swc = ['@swc/jest', { ...JSON.parse(readFileSync(`${__dirname}/.swcrc`, 'utf8')), swcrc: false }];

module.exports = {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  transform: { '\\.ts$': swc },
  moduleNameMapper: { '^@fisc/([^/]+)$': '<rootDir>/libs/$1/src' },
  runtime: '<rootDir>/test/support/run/runtime.js',
  testEnvironment: '<rootDir>/test/support/run/environment.js',
  globalSetup: '<rootDir>/test/support/run/set-up.ts',
  globalTeardown: '<rootDir>/test/support/run/tear-down.ts',
  setupFiles: ['<rootDir>/test/support/run/seed.ts'],
  testSequencer: '<rootDir>/test/support/run/longest-first.js',
  testTimeout: 120_000,
  // One more than a small machine has cores, since a suite also waits for its servers.
  maxWorkers: 3,
  workerIdleMemoryLimit: '1500MB',
};
