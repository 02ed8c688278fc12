const { execFileSync } = require('node:child_process');
const { dirname } = require('node:path');

/** Runs `prisma generate`. It needs no engine, and naming any file as one keeps Prisma from downloading it. */
exports.generate = (schema) =>
  execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--schema', schema], {
    cwd: dirname(module.path),
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    stdio: 'pipe',
  });
