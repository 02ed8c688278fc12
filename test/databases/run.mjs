// Runs the suites of projection and of writing on real PostgreSQL and MariaDB. Further arguments go to Jest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { MARIADB, POSTGRES, withServer } from './servers.mjs';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const cwd = new URL('../..', import.meta.url);

for (const kind of [POSTGRES, MARIADB]) {
  console.log(`\n${kind.name}`);
  const [status] = await withServer(kind, (url) => {
    // In band, since the files share one database.
    const args = [jest, 'test/typeorm/(projection|writing)/', '--runInBand', ...process.argv.slice(2)];
    return once(
      spawn(process.execPath, args, { cwd, stdio: 'inherit', env: { ...process.env, TEST_DATABASE: url } }),
      'exit',
    );
  });
  if (status !== 0) process.exitCode = 1;
}
