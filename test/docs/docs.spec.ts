import { readPages } from './page.js';
import { runPage } from './run.js';
import { createChecker } from './type-check.js';

// DOCS_PAGE=docs/errors.md npx jest test/docs/docs.spec.ts
const pages = readPages(process.env.DOCS_PAGE);

function expectNone(faults: string[]) {
  if (faults.length > 0) throw new Error(faults.join('\n\n'));
}

describe('the examples in the documentation', () => {
  it('are found', () => {
    expect(pages.filter((page) => page.code !== '')).not.toHaveLength(0);
  });

  it('compile', () => {
    expectNone(pages.flatMap(createChecker(pages)));
  }, 300_000);

  for (const page of pages) {
    it(page.name, async () => {
      const warn = jest.spyOn(console, 'warn').mockClear();
      expectNone(await runPage(page));
      expect(warn).not.toHaveBeenCalled();
    });
  }
});
