import type { Page } from './page.js';
import { runPage } from './run.js';
import { createChecker } from './type-check.js';

function expectNone(faults: string[]) {
  if (faults.length > 0) throw new Error(faults.join('\n\n'));
}

/** The tests that compile these pages and run each of them. */
export function testExamples(pages: readonly Page[], prepare?: (page: Page) => Promise<void>) {
  it('are found', () => {
    expect(pages.filter((page) => page.code !== '')).not.toHaveLength(0);
  });

  it('compile', () => {
    expectNone(pages.flatMap(createChecker(pages)));
  }, 300_000);

  for (const page of pages) {
    it(page.name, async () => {
      await prepare?.(page);
      const warn = jest.spyOn(console, 'warn').mockClear();
      expectNone(await runPage(page));
      expect(warn).not.toHaveBeenCalled();
    });
  }
}
