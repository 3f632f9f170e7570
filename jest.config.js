const { readFileSync } = require('node:fs');

const swc = ['@swc/jest', { ...JSON.parse(readFileSync(`${__dirname}/.swcrc`, 'utf8')), swcrc: false }];
const esmOnly = ['openid-client', 'oauth4webapi', 'jose', 'content-disposition', 'cookie', 'saxen'];

module.exports = {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  transform: { '\\.[jt]s$': swc },
  transformIgnorePatterns: [`/node_modules/(?!(.*/)?(${esmOnly.join('|')})/)`],
  moduleNameMapper: { '^@fisc/([^/]+)$': '<rootDir>/libs/$1/src' },
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  testSequencer: '<rootDir>/test/support/longest-first.js',
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
};
