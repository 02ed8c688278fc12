import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

export interface Page {
  /** From the repository's root, as `docs/errors.md`. */
  readonly name: string;
  /** The TypeScript blocks with every other line left blank, so that line numbers are the page's. */
  readonly code: string;
  /** The folder from which its imports are resolved. */
  readonly folder: string;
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
  const code = lines.some(Boolean) ? `${lines.join('\n')}\nexport {};` : '';
  return { name, code, folder: resolve(ROOT, dirname(name)) };
}

export function readPage(name: string): Page {
  return toPage(name, readFileSync(resolve(ROOT, name), 'utf8'));
}

/** The pages that have TypeScript blocks and stand directly in one of these folders. */
export function pagesIn(...folders: string[]): Page[] {
  return folders
    .filter((folder) => existsSync(join(ROOT, folder)))
    .flatMap((folder) => readdirSync(join(ROOT, folder)).map((file) => posix.join(folder, file)))
    .filter((name) => name.endsWith('.md'))
    .map(readPage)
    .filter((page) => page.code !== '');
}

/** Every page that needs only the root's packages, or the one named. Those in docs/orms are run by test/orms. */
export function readPages(only?: string): Page[] {
  return only ? [readPage(only)] : pagesIn('.', 'docs', 'docs/guides');
}
