import { toPage } from './page.js';
import { runPage } from './run.js';
import { createChecker } from './type-check.js';

/** The first line of code is line 4 of the page. */
const page = (code: string, name = 'docs/x.md') => toPage(name, `# Title\n\n\`\`\`ts\n${code}\n\`\`\`\n`);
const FAIL = `const fail = (extra: object) => { throw Object.assign(new Error('no'), extra); };`;

describe('the runner of documentation examples', () => {
  it('joins the TypeScript blocks of a page and skips the others', async () => {
    const markdown = '```ts\nconst a = 1;\n```\n```sh\nnpm test\n```\n- item\n  ```ts\n  a; // => 2\n  ```';
    expect(await runPage(toPage('x.md', markdown))).toEqual([expect.stringMatching(/^x\.md:9: /)]);
  });

  it('refuses a block that is never closed', () => {
    expect(() => toPage('x.md', '\n```ts\n1;')).toThrow('x.md:2');
  });

  it.each([
    ['an expression', '[1, 2].map(\n(n) => ({ n }),\n); // => [{ n: 1 }, { n: 2 }]'],
    ['a declaration', 'const { a } = { a: 1 }; // => { a: 1 }\na; // => 1'],
    ['top-level await', 'await Promise.resolve(1); // => 1\nfor await (const n of [1]) n; // => 1'],
    ['an imported name', `import { sep } from 'node:path';\n'/'; // => sep`],
    ['a thrown code', `${FAIL}\nfail({ code: 'CYCLE' }); // throws CYCLE`],
    ['a rejection', `Promise.reject({ code: 'CYCLE' }); // throws CYCLE`],
    ["a problem's code", `${FAIL}\nconst a = fail({ problems: [{ code: 'NO_MEMBERS' }] }); // throws NO_MEMBERS`],
    ['a comment in a string', 'const text = `\n// => 1`;'],
    [
      'decorator metadata',
      `const D = (..._: unknown[]) => {};\nclass A { @D a!: Date; }\nReflect.getMetadata('design:type', A.prototype, 'a'); // => Date`,
    ],
  ])('accepts %s', async (_, code) => {
    expect(await runPage(page(code))).toEqual([]);
  });

  it.each([
    ['a wrong value', '\n1 + 1; // => 3', /:5: .*toEqual/s],
    ['a wrong value in a try block', 'try {\n1; // => 2\n} catch {}', /:5: /],
    ['a statement that does not throw', '1; // throws CYCLE', /:4: .*nothing was thrown/],
    ['another code', `${FAIL}\nfail({ code: 'TOO_DEEP' }); // throws CYCLE`, /:5: .*got TOO_DEEP/],
    ['a missing throw in a callback', '[1].forEach((n) => {\nn; // throws CYCLE\n});', /:5: .*nothing was thrown/],
    ['an unexpected error', `${FAIL}\n\nfail({});`, /:6: Error: no/],
    ['a check that never runs', 'function f() {\n1; // => 1\n}', /:5: .*never ran/],
  ])('reports %s with its line', async (_, code, fault) => {
    expect(await runPage(page(code))).toEqual([expect.stringMatching(fault)]);
  });

  it.each(['1;\n// => 1', '[\n1, // => 1\n];'])('refuses a comment that belongs to no statement', async (code) => {
    await expect(runPage(page(code))).rejects.toThrow('docs/x.md:5: this comment checks nothing');
  });

  it('reports type errors by page and line, and keeps the names of pages apart', () => {
    const pages = [
      page(`import { MappingError } from 'nestjs-profile-mapper/core';\nconst a = await MappingError;`, 'docs/a.md'),
      page('const a = [1];\nconst b: number = a[0];', 'docs/b.md'),
    ];
    expect(pages.flatMap(createChecker(pages))).toEqual([expect.stringMatching(/^docs\/b\.md:5: TS2322 /)]);
  });
});
