// npm runs `prepare` twice for a git dependency: after it has installed the clone, and when it packs it. One build is enough.
import { existsSync, writeFileSync } from 'node:fs';
import { isGitInstall } from './git-install.mjs';

const BUILT = 'node_modules/.built-for-git-install';

if (!existsSync(BUILT)) await import('./build.mjs');
if (isGitInstall) writeFileSync(BUILT, '');
