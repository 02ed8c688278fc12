// Throw-away database servers, from the binaries of Debian's `postgresql` and `mariadb-server` packages.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import pg from 'pg';

export const HOST = '127.0.0.1';
const START_SECONDS = 60;

export function find(name) {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql').sort((a, b) => b - a) : [];
  const folders = [
    ...versions.map((version) => `/usr/lib/postgresql/${version}/bin`),
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
  ];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

export const POSTGRES = {
  name: 'PostgreSQL',
  package: 'postgresql',
  binary: find('postgres'),
  stopSignal: 'SIGINT',
  prepare({ folder, password, run }) {
    const secret = join(folder, 'password');
    writeFileSync(secret, password);
    const options = ['--username=test', `--pwfile=${secret}`, '--auth=scram-sha-256', '--locale=C', '--encoding=UTF8'];
    run(join(dirname(this.binary), 'initdb'), [`--pgdata=${folder}/data`, '--no-sync', ...options]);
  },
  args: ({ folder, port }) => ['-D', `${folder}/data`, '-h', HOST, '-p', `${port}`, '-k', folder, '-F'],
  url: ({ port, password }) => `postgres://test:${password}@${HOST}:${port}/postgres`,
  async connect(url) {
    const client = new pg.Client(url);
    await client.connect();
    return client;
  },
};

export const MARIADB = {
  name: 'MariaDB',
  package: 'mariadb-server',
  binary: find('mariadbd'),
  stopSignal: 'SIGTERM',
  prepare({ folder, password, run }) {
    run(find('mariadb-install-db'), ['--no-defaults', `--datadir=${folder}/data`, '--skip-test-db']);
    const statements = [
      'CREATE DATABASE test CHARACTER SET utf8mb4;',
      `CREATE USER test@'${HOST}' IDENTIFIED BY '${password}';`,
      `GRANT ALL ON test.* TO test@'${HOST}';`,
    ];
    writeFileSync(join(folder, 'init.sql'), statements.join('\n'));
  },
  args: ({ folder, port }) => [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--socket=${folder}/socket`,
    `--init-file=${folder}/init.sql`,
    `--bind-address=${HOST}`,
    `--port=${port}`,
    '--skip-name-resolve',
    '--innodb-flush-log-at-trx-commit=0',
  ],
  url: ({ port, password }) => `mariadb://test:${password}@${HOST}:${port}/test`,
  connect: (url) => mysql.createConnection(url),
};

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** PostgreSQL and MariaDB will not run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

/** Starts a server, calls `work` with its URL, and then removes it, also after a failure or an interrupt. */
export async function withServer(kind, work) {
  if (!kind.binary) throw new Error(`${kind.name} is not installed. On Debian: apt-get install ${kind.package}`);
  const folder = mkdtempSync(join(tmpdir(), 'mapper-database-'));
  let server;
  let stopped;
  const stop = () =>
    (stopped ??= (async () => {
      if (server?.kill(kind.stopSignal)) await once(server, 'exit');
      rmSync(folder, { recursive: true, force: true });
    })());
  const interrupt = () => void stop().finally(() => process.exit(1));
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);

  try {
    const user = unprivileged();
    if (user.uid !== undefined) chownSync(folder, user.uid, user.gid);
    const run = (binary, args) => execFileSync(binary, args, { ...user, cwd: folder, stdio: 'pipe' });
    const setting = { folder, run, port: await freePort(), password: randomBytes(16).toString('hex') };
    kind.prepare(setting);
    const log = openSync(join(folder, 'log'), 'w');
    server = spawn(kind.binary, kind.args(setting), { ...user, cwd: folder, stdio: ['ignore', log, log] });
    await ready(kind, kind.url(setting), server, folder);
    return await work(kind.url(setting));
  } finally {
    await stop();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

async function ready(kind, url, server, folder) {
  for (const deadline = Date.now() + START_SECONDS * 1000; ; await sleep(200)) {
    try {
      return await (await kind.connect(url)).end();
    } catch (cause) {
      if (server.exitCode === null && Date.now() < deadline) continue;
      throw new Error(`${kind.name} did not start:\n${readFileSync(join(folder, 'log'), 'utf8')}`, { cause });
    }
  }
}
