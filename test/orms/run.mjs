// Installs Sequelize, Mongoose and MikroORM here, and runs the built package against them. No server is needed.
import { execFileSync } from 'node:child_process';

const options = { cwd: new URL('.', import.meta.url), stdio: 'inherit' };
execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], options);
execFileSync(process.execPath, ['scripts/build.mjs'], { ...options, cwd: new URL('../..', import.meta.url) });
execFileSync(process.execPath, ['--test', 'records.test.cjs'], options);
