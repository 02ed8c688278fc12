import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLASS_CODES, HAZARD_CODES, MAPPING_CODES, PROBLEM_CODES } from '../../lib/errors/codes';
import { ROOT } from '../docs/page';

const page = readFileSync(join(ROOT, 'docs/errors.md'), 'utf8');

/** The cells of each row under a heading that starts with a code. */
function rowsUnder(heading: string) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^\| `([A-Z_]+)` +\|(.*)\|(.*)\|$/gm)].map((row) =>
    row.slice(1).map((cell) => cell.trim()),
  );
}

describe('the catalogue of codes', () => {
  it.each([
    ['Classes', CLASS_CODES],
    ['Problems', PROBLEM_CODES],
    ['Failures', MAPPING_CODES],
    ['Hazards', HAZARD_CODES],
  ])('is what docs/errors.md lists under "%s", each with a cause and a fix', (heading, codes) => {
    const sentence = expect.stringMatching(/\w.*\.$/);
    expect(rowsUnder(heading)).toEqual(codes.map((code) => [code, sentence, sentence]));
  });

  it('has no code that the library never uses', () => {
    const source = readdirSync(join(ROOT, 'lib'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts') && !file.endsWith('codes.ts'))
      .map((file) => readFileSync(join(ROOT, 'lib', file), 'utf8'))
      .join('\n');
    expect(
      [...CLASS_CODES, ...PROBLEM_CODES, ...MAPPING_CODES].filter((code) => !source.includes(`'${code}'`)),
    ).toEqual([]);
  });
});
