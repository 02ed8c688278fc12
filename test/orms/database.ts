import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';

export async function runSql(url: string, sql: string) {
  const client = new Client(url);
  await client.connect();
  try {
    await client.query(sql);
  } finally {
    await client.end();
  }
}

/** The URL of a new database on the throw-away server. It is empty, unless `folder` has a `tables.sql`. */
export async function newDatabase(folder?: string) {
  const server = process.env.TEST_DATABASE;
  if (!server) throw new Error('These tests need the server that `node test/orms/run.mjs` starts.');
  const name = `test_${randomBytes(6).toString('hex')}`;
  await runSql(server, `CREATE DATABASE ${name}`);
  const url = new URL(name, server).href;
  const tables = folder && join(folder, 'tables.sql');
  if (tables && existsSync(tables)) await runSql(url, readFileSync(tables, 'utf8'));
  return url;
}
