import { join } from 'node:path';
import { useChildProcess } from '../child-process.js';

const run = useChildProcess();

it('refuses a chain 100,000 deep and a cyclic graph on every entry point, in a heap of 128 MB', () => {
  const endings = Object.entries(run(join(__dirname, 'runaway-data.script.ts'), ['--max-old-space-size=128']));
  const expected = (name: string) => (name.startsWith('loop') && !name.includes('fresh') ? 'CYCLE' : 'TOO_DEEP');
  expect(endings).toHaveLength(80);
  expect(endings.filter(([name, code]) => code !== expected(name))).toEqual([]);
});

it('notices that code generation is forbidden, and maps all the same', () => {
  const dto = { price: 19.9 };
  expect(run(join(__dirname, 'no-code-generation.script.ts'), ['--disallow-code-generation-from-strings'])).toEqual({
    mayGenerateCode: false,
    map: dto,
    mapArray: [dto],
    toFunction: dto,
    parse: dto,
    fieldMap: dto,
    explains: true,
  });
});

it('refuses 10 MB of wrong rows with 100 errors, in a heap of 256 MB', () => {
  expect(run(join(__dirname, 'wrong-rows.script.ts'), ['--max-old-space-size=256'])).toEqual({
    bytes: 11_000_001,
    errors: 100,
    truncated: true,
  });
});
