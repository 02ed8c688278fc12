// Installs the packages of tools/, and links them into the root's node_modules.
// They are no devDependencies, because npm installs all of those, and compiles sqlite3, to build a git dependency.
import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { isGitInstall } from './git-install.mjs';

const [ROOT_MODULES, TOOL_MODULES] = ['node_modules', 'tools/node_modules'];
const INSTALLED_LOCK = join(TOOL_MODULES, '.installed-lock');
const read = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);

function install() {
  const lock = read('tools/package-lock.json');
  // Each `npm install` in the root drops the links, and with them any package that is nested in a linked one.
  const isThere = ([path, { optional }]) => optional || existsSync(join('tools', path));
  if (read(INSTALLED_LOCK) === lock && Object.entries(JSON.parse(lock).packages).every(isThere)) return;
  execSync('npm ci --no-audit --no-fund', { cwd: 'tools', stdio: 'inherit' });
  writeFileSync(INSTALLED_LOCK, lock);
}

function link(name) {
  const [path, target] = [join(ROOT_MODULES, name), join(TOOL_MODULES, name)];
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(relative(dirname(path), target), path, 'junction');
  // A command is a relative link, or on Windows a few scripts with a relative path, so its copy works too.
  const { bin = {} } = JSON.parse(read(join(target, 'package.json')));
  const commands = typeof bin === 'string' ? [name] : Object.keys(bin);
  for (const file of readdirSync(join(TOOL_MODULES, '.bin'))) {
    if (!commands.includes(file.split('.')[0])) continue;
    rmSync(join(ROOT_MODULES, '.bin', file), { force: true });
    cpSync(join(TOOL_MODULES, '.bin', file), join(ROOT_MODULES, '.bin', file), { verbatimSymlinks: true });
  }
}

const isInRoot = (name) => lstatSync(join(ROOT_MODULES, name), { throwIfNoEntry: false })?.isDirectory();
const wanted = Object.keys(JSON.parse(read('tools/package.json')).dependencies).filter((name) => !isInRoot(name));

if (!isGitInstall && wanted.length > 0) {
  install();
  wanted.forEach(link);
}
