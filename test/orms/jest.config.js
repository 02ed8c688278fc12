const root = require('../../jest.config.js');

/** @type {import('jest').Config} */
module.exports = {
  ...root,
  rootDir: '../..',
  roots: ['<rootDir>/test/orms'],
  testPathIgnorePatterns: ['/node_modules/'],
  // Prisma's client calls import(), which Jest can follow only once it is compiled to require().
  transform: {
    ...root.transform,
    '\\.ts$': ['ts-jest', { tsconfig: { module: 'commonjs', moduleResolution: 'node10' } }],
  },
  // The pages in docs/orms import the ORMs from outside this folder.
  modulePaths: ['<rootDir>/test/orms/node_modules'],
  moduleNameMapper: { ...root.moduleNameMapper, '^reflect-metadata$': '<rootDir>/node_modules/reflect-metadata' },
};
