import type { Driver } from '../metadata.js';

/** The families of drivers for which the library writes SQL of its own. For any other, lists are worked on in memory. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite';

const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres: 'postgres',
  cockroachdb: 'postgres',
  mysql: 'mysql',
  mariadb: 'mysql',
  'aurora-mysql': 'mysql',
  sqlite: 'sqlite',
  'better-sqlite3': 'sqlite',
  sqljs: 'sqlite',
};

export function dialectOf(driver: Driver): Dialect | undefined {
  return DIALECTS[driver.options.type];
}

/** MySQL has had them since version 8. */
export function hasWindowFunctions(driver: Driver): boolean {
  return dialectOf(driver) !== 'mysql' || !driver.version?.startsWith('5.');
}
