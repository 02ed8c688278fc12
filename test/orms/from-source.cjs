// Lets Node run TypeScript outside Jest, with imports resolved as Jest resolves them here.
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const ts = require('typescript');
const { moduleNameMapper } = require('./jest.config.js');

const root = join(module.path, '../..');
const compilerOptions = {
  ...require('../../tsconfig.json').compilerOptions,
  module: 'commonjs',
  moduleResolution: 'node10',
};

require.extensions['.ts'] = (loaded, fileName) => {
  const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), { compilerOptions, fileName });
  loaded._compile(outputText, fileName);
};

const resolveFilename = Module._resolveFilename;
Module._resolveFilename = (request, parent, ...rest) => {
  const rules = parent?.filename?.endsWith('.ts') ? Object.entries(moduleNameMapper) : [];
  const [pattern, target] = rules.find(([each]) => new RegExp(each).test(request)) ?? [];
  const mapped = pattern ? request.replace(new RegExp(pattern), target.replace('<rootDir>', root)) : request;
  return resolveFilename.call(Module, mapped, parent, ...rest);
};
