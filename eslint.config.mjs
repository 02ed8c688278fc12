import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.mjs';

// A stage imports only from those before it.
const STAGES = [
  'errors',
  'convert',
  'code',
  'model',
  'steps',
  'config',
  'plan',
  'runtime',
  'walker',
  'shapes',
  'compile',
  'mapper',
  'fetch',
];

// What each adapter may import besides the stages.
const ADAPTERS = {
  nest: { adapters: [], packages: ['@nestjs/common', '@nestjs/core', 'rxjs'] },
  typeorm: { adapters: [], packages: ['typeorm'] },
  prisma: { adapters: [], packages: ['node:'] },
  mongoose: { adapters: [], packages: [] },
  sequelize: { adapters: [], packages: [] },
  'mikro-orm': { adapters: [], packages: [] },
  'class-transformer': { adapters: [], packages: [] },
  plain: { adapters: [], packages: [] },
  automapper: { adapters: ['nest', 'sequelize', 'mikro-orm'], packages: ['@nestjs/common', '@nestjs/core', 'rxjs'] },
  check: { adapters: [], packages: ['node:', 'typescript'] },
};

function limitImports(folder, allowedFolders, packages) {
  const forbidden = [...STAGES, ...Object.keys(ADAPTERS)].filter((f) => f !== folder && !allowedFolders.includes(f));
  const patterns = [
    { regex: `^(\\.\\./)+((${forbidden.join('|')})/|(index|core)\\.js)`, message: 'Imports point one way only.' },
    { regex: `^(?!${['\\.', ...packages].join('|')})`, message: `lib/${folder} may not load this package.` },
  ];
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist', 'build', 'coverage', 'test/orms/**/generated'] },
  js.configs.recommended,
  tseslint.configs.recommendedTypeChecked,
  {
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
      globals: { console: 'readonly', process: 'readonly', URL: 'readonly', fetch: 'readonly' },
    },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // A Failure is not an Error, so that no stack is captured for each level it passes.
      '@typescript-eslint/only-throw-error': ['error', { allow: ['Failure'] }],
    },
  },
  {
    files: ['lib/**', 'sample-app/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['lib/**'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'local/no-import-circles': 'error' },
  },
  STAGES.map((stage, index) => limitImports(stage, STAGES.slice(0, index), [])),
  Object.entries(ADAPTERS).map(([name, may]) => limitImports(name, [...STAGES, ...may.adapters], may.packages)),
  {
    // Tests pass wrong values on purpose, and read untyped HTTP bodies.
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/require-await': 'off',
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}', 'test/consumers/projects/**', 'test/orms/**'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    files: ['**/*.{js,cjs}'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
