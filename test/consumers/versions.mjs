// What the throw-away projects install. TypeScript 5.9, Jest and the Nest CLI are the checkout's own.

/** npm ignores every release after this day, which pins indirect dependencies too. Move it when you raise a version. */
export const RELEASED_BEFORE = '2026-12-21';

export const TOOLS = {
  compilers: {
    '@swc/cli': '0.8.2',
    '@swc/core': '1.16.31',
    esbuild: '0.28.2',
    'typescript-5.4': 'npm:typescript@5.4.2',
    'typescript-6': 'npm:typescript@6.0.3',
    vite: '8.4.4',
    vitest: '4.1.12',
  },
  linters: { '@arethetypeswrong/cli': '0.18.5', publint: '0.3.25' },
};

/** Before 20.16 and 22.3, ESM has no means to look for class-transformer, so start-up asks for an option. */
export const NODE = { 20: '20.16.0', 22: '22.3.0', 24: '24.24.0' };

const nest = (version, more) => ({
  '@nestjs/common': version,
  '@nestjs/core': version,
  '@nestjs/platform-express': version,
  '@nestjs/testing': version,
  'reflect-metadata': '0.2.2',
  rxjs: '7.8.2',
  ...more,
});

const extras = (fastify, swagger, classValidator) => ({
  '@nestjs/platform-fastify': fastify,
  '@nestjs/swagger': swagger,
  'class-transformer': '0.5.1',
  'class-validator': classValidator,
});

const typeorm = (version) => ({ typeorm: version, 'sql.js': '1.17.0' });

/**
 * They hold the oldest release of each line in `peerDependencies`. Before those: Nest 10.0 hides global modules from
 * lazily loaded ones, 11.0.0 and 12.0.0 name wrong peers of their own, rxjs 7.1 exports no operators from its root, and
 * TypeORM 0.3.12 has no json column on SQLite, which the tests need.
 */
export const INSTALLS = {
  alone: {},
  bare: nest('11.2.14'),
  'nest-10.1': nest('10.1.0', {
    ...extras('10.1.0', '7.0.0', '0.14.0'),
    ...typeorm('0.3.13'),
    'reflect-metadata': '0.1.13',
    rxjs: '7.2.0',
  }),
  'nest-10': nest('10.4.22', { ...extras('10.4.22', '8.1.1', '0.14.2'), ...typeorm('0.3.20') }),
  'nest-11.0': nest('11.0.1', { ...extras('11.0.3', '11.0.0', '0.14.2'), ...typeorm('0.3.31') }),
  'nest-12.0': nest('12.0.1', { ...extras('12.0.1', '12.0.0', '0.15.1'), ...typeorm('1.0.0') }),
  'nest-12': nest('12.6.3', { ...extras('12.6.3', '12.1.3', '0.15.1'), ...typeorm('1.1.4') }),
};
