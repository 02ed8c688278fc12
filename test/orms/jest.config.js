const root = require('../../jest.config.js');

/** @type {import('jest').Config} */
module.exports = {
  ...root,
  rootDir: '../..',
  roots: ['<rootDir>/test/orms'],
  testPathIgnorePatterns: ['/node_modules/'],
  // The pages in docs/orms import the ORMs from outside this folder.
  modulePaths: ['<rootDir>/test/orms/node_modules'],
  moduleNameMapper: { ...root.moduleNameMapper, '^reflect-metadata$': '<rootDir>/node_modules/reflect-metadata' },
};
