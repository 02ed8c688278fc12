import { randomBytes } from 'node:crypto';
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

/** The URL of a new, empty database on the throw-away server. */
export async function newDatabase() {
  const server = process.env.TEST_DATABASE;
  if (!server) throw new Error('These tests need the server that `node test/orms/run.mjs` starts.');
  const name = `test_${randomBytes(6).toString('hex')}`;
  await runSql(server, `CREATE DATABASE ${name}`);
  return new URL(name, server).href;
}
