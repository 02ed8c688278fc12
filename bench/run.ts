// npm run bench -- [section...] [--write]. With --write, the figures replace those in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { check } from './sections/check.js';
import { classTransformer } from './sections/class-transformer.js';
import { lists } from './sections/lists.js';
import { longLists } from './sections/long-lists.js';
import { orms } from './sections/orms.js';
import { projection } from './sections/projection.js';
import { route } from './sections/route.js';
import { scale } from './sections/scale.js';
import type { Section } from './sections/section.js';
import { startUp } from './sections/start-up.js';

const SECTIONS: Readonly<Record<string, Section>> = {
  projection,
  'long-lists': longLists,
  route,
  'class-transformer': classTransformer,
  lists,
  orms,
  scale,
  'start-up': startUp,
  check,
};
const PAGE = 'docs/performance.md';

async function publish(name: string, markdown: string): Promise<void> {
  const [before, , after] = readFileSync(PAGE, 'utf8').split(new RegExp(`<!-- /?${name} -->`));
  if (after === undefined) throw new Error(`${PAGE} has no place marked for '${name}'.`);
  const page = `${before}<!-- ${name} -->\n\n${markdown}\n\n<!-- /${name} -->${after}`;
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' }));
}

async function main(args: readonly string[]): Promise<void> {
  const names = args.filter((arg) => arg !== '--write');
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Error(`There is no section '${unknown}'. Choose from ${Object.keys(SECTIONS).join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);

  for (const [name, section] of Object.entries(SECTIONS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    console.log(`\n## ${name}\n`);
    const { markdown, chart } = await section();
    console.log(await format(markdown, { parser: 'markdown' }));
    if (!args.includes('--write')) continue;
    await publish(name, markdown);
    if (chart) writeFileSync('docs/performance.svg', chart);
  }
}

void main(process.argv.slice(2));
