/** @type {import('jest').Config} */
module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  // These run in projects of their own, by `npm run test:consumers` and `npm run test:orms`.
  testPathIgnorePatterns: ['<rootDir>/test/consumers/', '<rootDir>/test/orms/'],
  testTimeout: 60_000,
  transform: {
    '\\.ts$': ['ts-jest', { diagnostics: { ignoreCodes: [151002] } }],
    // The real @automapper packages, which the adapter is compared with, are ESM only.
    '\\.mjs$': '<rootDir>/test/automapper/to-commonjs.js',
  },
  transformIgnorePatterns: ['/node_modules/(?!@automapper/)'],
  moduleNameMapper: {
    '^@automapper/(.*)$': '<rootDir>/node_modules/@automapper/$1/index.mjs',
    '^nestjs-profile-mapper$': '<rootDir>/lib/index.ts',
    '^nestjs-profile-mapper/core$': '<rootDir>/lib/core.ts',
    '^nestjs-profile-mapper/(.*)$': '<rootDir>/lib/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};
