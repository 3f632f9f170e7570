const { readFileSync } = require('node:fs');

const swc = ['@swc/jest', { ...JSON.parse(readFileSync(`${__dirname}/.swcrc`, 'utf8')), swcrc: false }];
const esmOnly = ['openid-client', 'oauth4webapi', 'jose', 'content-disposition', 'cookie', 'saxen'];

module.exports = {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  transform: { '\\.[jt]s$': swc },
  transformIgnorePatterns: [`/node_modules/(?!(.*/)?(${esmOnly.join('|')})/)`],
  moduleNameMapper: { '^@fisc/([^/]+)$': '<rootDir>/libs/$1/src' },
  globalSetup: '<rootDir>/test/support/run/set-up.ts',
  globalTeardown: '<rootDir>/test/support/run/tear-down.ts',
  setupFiles: ['<rootDir>/test/support/run/seed.ts'],
  testSequencer: '<rootDir>/test/support/run/longest-first.js',
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
};
