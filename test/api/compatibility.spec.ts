import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../docs/page.js';
import { breaksInDeclarations, breaksInUses, type Release } from './compatibility.js';

type Edit = [from: string | RegExp, to: string, message?: string];

const RELEASES = join(__dirname, 'releases');
const recorded = (file: string): Release => JSON.parse(readFileSync(join(RELEASES, file), 'utf8'));

describe('the public API', () => {
  let today: Release;
  beforeAll(() => {
    const script = join(__dirname, 'record-release.mjs');
    today = JSON.parse(execFileSync(process.execPath, [script], { cwd: ROOT, encoding: 'utf8' }));
  });

  it.each(readdirSync(RELEASES))('has all that %s declares', (file) => {
    expect(breaksInDeclarations(recorded(file), today)).toEqual([]);
  });

  it.each(readdirSync(RELEASES))('passes the type tests of %s', (file) => {
    expect(breaksInUses(recorded(file), today)).toEqual([]);
  });
});

describe('the check of compatibility', () => {
  // The edits are made to a release, whose text stays as it is, so that they need no upkeep.
  const release = recorded('0.1.0.json');

  function edited(...edits: Edit[]): Release {
    let files = Object.entries(release.declarations);
    for (const [from, to] of edits) {
      if (files.every(([, text]) => text.replaceAll(from, to) === text)) throw new Error(`Nothing matches ${from}`);
      files = files.map(([path, text]) => [path.replaceAll(from, to), text.replaceAll(from, to)]);
    }
    return { ...release, declarations: Object.fromEntries(files) };
  }

  // Each comparison takes a second, so a row makes several edits, in different exports.
  it.each<[string, Required<Edit>[]]>([
    [
      'lost exports, methods and overloads',
      [
        [/\baverage, /g, '', './plain: average > is gone'],
        ['export type { Timing }', 'export type {}', './core: Timing > is gone'],
        ['clone(): this;', '', 'MemberBuilder > clone > is gone'],
        ['protected createMap', 'private createMap', 'MapperProfile > () > result > createMap > is gone'],
        ['function typeorm(', 'function other(', './typeorm: typeorm > is gone'],
        [/export declare function sum\(\)[^;]*;/g, '', 'sum > overload () > now needs column'],
      ],
    ],
    [
      'lost options',
      [
        ['readonly default?: unknown;', '', 'MapFrom > (from, options) > options > default > is gone'],
        ['readonly since?: number;', '', 'AutoMap > (typeOrOptions) > typeOrOptions > since > is gone'],
        ['readonly destination?: NamingConvention;', '', 'naming > destination > is gone'],
      ],
    ],
    [
      'lost literals',
      [
        [" | 'keep'", '', 'options > unknownKeys > "keep" is gone'],
        ['"CYCLE", ', '', 'MappingErrorCode > "CYCLE" is gone'],
        ['"NO_MEMBERS", ', '', 'MapperProblem > code > "NO_MEMBERS" is gone'],
      ],
    ],
    [
      'new demands',
      [
        ['coerce?:', 'coerce:', 'ParseOptions > coerce > is now required'],
        ['sample?: boolean;', '$& unit: 1;', 'options > now needs unit'],
        ['maxDepth(levels: number', '$&, unit: 1', 'maxDepth > (levels) > now needs unit'],
        ['abstract get profile', 'abstract more(): void; $&', 'now needs more'],
      ],
    ],
    [
      'narrower parameters and wider results',
      [
        ['formatDate(locale: string | ', 'formatDate(locale: ', 'locale > string is gone'],
        ['flatten(enabled: boolean', 'flatten(enabled: true', 'flatten > (enabled) > enabled > false is gone'],
        ['mapRecord<T extends object', 'mapRecord<T extends Date', 'record > object is gone'],
        ['(name?: string): string', '$& | null', 'getMapperToken > (name) > result > may now be null'],
      ],
    ],
  ])('finds %s', (_what, edits) => {
    const found = breaksInDeclarations(release, edited(...edits)).join('\n');
    for (const [, , message] of edits) expect(found).toContain(message);
  });

  it('finds a lost entry, and one that can no longer be imported', () => {
    const { './plain': _plain, ...exports } = release.exports;
    exports['./core'] = { require: { types: './dist/cjs/core.d.ts' } };
    expect(breaksInDeclarations(release, { ...release, exports })).toEqual([
      './core: import is gone',
      './plain is gone',
    ]);
  });

  it('finds a computed type that gives something else', () => {
    const now = edited(['R extends DateConstructor ? Date', 'R extends DateConstructor ? string']);
    expect(breaksInUses(release, now).join('\n')).toContain('test/types/models.types.ts');
  });

  it('allows additions, wider parameters and changes to what is private', () => {
    const now = edited(
      ['export declare function createMapper(', 'export declare const more: 1; $&'],
      ['export declare function sum()', 'export declare function sum(a: 1, b: 2): 3; $&'],
      ['readonly compile?: boolean;', '$& readonly more?: boolean;'],
      ['preserveReferences(): this;', '$& more(): this;'],
      ['clone(): this;', 'clone(deep?: boolean): this; more(): this;'],
      ['abstract validate(): void;', '$& abstract more(): void;'],
      ['abstract configure(): void;', '$& protected more(): void;'],
      ['maxDepth(levels: number', "$& | 'all'"],
      ['Source<S> = NoInfer<S>', 'Source<S> = NoInfer<Partial<S>>'],
      ['(sources: S[]', '(sources: readonly S[]'],
      ['"CYCLE", ', '$&"MORE", '],
      ['"NO_MEMBERS", ', '$&"MORE", '],
      ['MapFromOptions', 'Renamed'],
      ['/codes.', '/moved.'],
    );
    expect([...breaksInDeclarations(release, now), ...breaksInUses(release, now)]).toEqual([]);
  });
});
