import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLASS_CODES, HAZARD_CODES, MAPPING_CODES, PROBLEM_CODES } from '../../lib/errors/codes';
import { ROOT } from './page';

const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map((file) => join('docs', file)),
].filter((file) => file.endsWith('.md'));

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const withoutBlocks = (markdown: string) => markdown.replace(/^ *```.*?^ *```/gms, '');

/** The anchors that GitHub gives the headings. It numbers a heading that comes again. */
function anchorsOf(markdown: string) {
  const slugs = [...withoutBlocks(markdown).matchAll(/^#+ (.+)$/gm)].map(([, title = '']) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function brokenLinks(page: string, markdown = read(page)) {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)].map(([, link = '']) => link);
  return links.filter((link) => {
    const [path, anchor] = link.split('#');
    const target = join(dirname(page), path ?? '');
    if (!existsSync(join(ROOT, target))) return true;
    return anchor !== undefined && !anchorsOf(path ? read(target) : markdown).includes(anchor);
  });
}

describe('the links of the documentation', () => {
  it.each(PAGES)('lead to a file and a heading in %s', (page) => {
    expect(brokenLinks(page)).toEqual([]);
  });

  it('are found broken where the file or the heading is missing', () => {
    const markdown = [
      '## `@Own()` heading',
      '[good](#own-heading) [good](errors.md#cycle) [good](../LICENSE) [outside](https://example.com) `[code](no.md)`',
      '[bad](#other) [`bad`](missing.md) [bad](errors.md#missing)',
    ].join('\n');
    expect(brokenLinks('docs/new.md', markdown)).toEqual(['#other', 'missing.md', 'errors.md#missing']);
  });

  it('can lead to each code in docs/errors.md', () => {
    const anchors = anchorsOf(read('docs/errors.md'));
    const codes = [...CLASS_CODES, ...PROBLEM_CODES, ...MAPPING_CODES, ...HAZARD_CODES];
    expect(codes.filter((code) => !anchors.includes(code.toLowerCase()))).toEqual([]);
  });
});
