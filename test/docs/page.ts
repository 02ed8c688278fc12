import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

export interface Page {
  /** From the repository's root, as `docs/errors.md`. */
  readonly name: string;
  /** The TypeScript blocks with every other line left blank, so that line numbers are the page's. */
  readonly code: string;
}

const FENCE = /^\s*(`{3,}|~{3,})\s*(\w*)/;

export function toPage(name: string, markdown: string): Page {
  let open: { fence: string; isCode: boolean; line: number } | undefined;
  const lines = markdown.split(/\r?\n/).map((text, index) => {
    const [, fence, language = ''] = FENCE.exec(text) ?? [];
    if (!open) {
      if (fence) open = { fence, isCode: /^(ts|typescript)$/i.test(language), line: index + 1 };
      return '';
    }
    if (fence?.startsWith(open.fence) && text.trim() === fence) open = undefined;
    return open?.isCode ? text : '';
  });
  if (open) throw new Error(`${name}:${open.line}: the block is never closed.`);
  // The export makes the page a module, with a scope of its own and top-level await.
  return { name, code: lines.some(Boolean) ? `${lines.join('\n')}\nexport {};` : '' };
}

/** Every page that has TypeScript blocks, or the one named. */
export function readPages(only?: string): Page[] {
  const read = (name: string) => toPage(name, readFileSync(resolve(ROOT, name), 'utf8'));
  if (only) return [read(only)];
  // The pages in docs/orms need packages that only test/orms installs, so they are run there.
  const docs = ['docs', 'docs/guides'].flatMap((folder) =>
    existsSync(join(ROOT, folder)) ? readdirSync(join(ROOT, folder)).map((file) => `${folder}/${file}`) : [],
  );
  return ['README.md', 'CONTRIBUTING.md', 'CHANGELOG.md', ...docs.sort()]
    .filter((name) => name.endsWith('.md') && existsSync(join(ROOT, name)))
    .map(read)
    .filter((page) => page.code !== '');
}
