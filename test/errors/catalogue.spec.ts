import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLASS_CODES, HAZARD_CODES, MAPPING_CODES, PROBLEM_CODES } from '../../lib/errors/codes';
import { ROOT } from '../docs/page';

const page = readFileSync(join(ROOT, 'docs/errors.md'), 'utf8');

/** The code, the cause and the fix of each entry under a heading. */
function entriesUnder(heading: string) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const [, ...entries] = section.split(/^### /m);
  return entries.map((entry) => /^`(\w+)`\s+(.*?)\s+\*\*Fix:\*\* (.*)$/s.exec(entry.trim())?.slice(1));
}

describe('the catalogue of codes', () => {
  it.each([
    ['Classes', CLASS_CODES],
    ['Problems', PROBLEM_CODES],
    ['Failures', MAPPING_CODES],
    ['Hazards', HAZARD_CODES],
  ])('is what docs/errors.md lists under "%s", each with a cause and a fix', (heading, codes) => {
    const sentence = expect.stringMatching(/\w.*\.$/);
    expect(entriesUnder(heading)).toEqual(codes.map((code) => [code, sentence, sentence]));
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
