import { Test } from '@nestjs/testing';
import fc from 'fast-check';
import { MapperModule } from 'nestjs-profile-mapper';
import * as ours from 'nestjs-profile-mapper/automapper';
import { kitOf, laidOut, real, type Class, type Kit } from './both.js';

const RULES = [
  'mapFrom',
  'mapWith',
  'mapWithArguments',
  'convertUsing',
  'condition',
  'fromValue',
  'ignore',
  'nullSubstitution',
  'undefinedSubstitution',
] as const;
const TYPES = [String, Number, Boolean, Date];
const WORDS = ['red', 'green', 'blue', 'gold', 'pink', 'gray'];
const rarely = fc.integer({ min: 0, max: 3 }).map((n) => n === 3);

const member = fc.record({
  /** A `model` is the pair one level down. */
  kind: fc.constantFrom('value', 'value', 'values', 'model', 'models', 'json'),
  types: fc.tuple(fc.nat(3), fc.nat(3)),
  declared: fc.constantFrom('both', 'both', 'both', 'source', 'destination'),
  hasDefault: rarely,
  rule: fc.option(fc.constantFrom(...RULES), { freq: 2 }),
  isDeferred: rarely,
  isGuarded: rarely,
});
const level = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: WORDS.length }),
  hooks: fc.subarray(['beforeMap', 'afterMap', 'beforeMapArray', 'afterMapArray'] as const),
  naming: fc.option(fc.tuple(fc.nat(2), fc.nat(2)), { freq: 2 }),
  converts: fc.option(fc.tuple(fc.nat(3), fc.nat(3))),
  constructs: rarely,
  extendsNext: rarely,
});
const program = fc.record({
  levels: fc.array(level, { minLength: 1, maxLength: 3 }),
  dice: fc.array(fc.nat(99), { minLength: 40, maxLength: 40 }),
});

type Program = typeof program extends fc.Arbitrary<infer T> ? T : never;
type Member = Program['levels'][number]['members'][number];

/** Declares and registers the levels, the deepest first. Each returns its pair, and a maker of sources. */
function build(k: Kit, { levels, dice }: Program, log: unknown[]) {
  let rolls = 0;
  const roll = (sides: number) => dice[rolls++ % dice.length]! % sides;
  const conventions = [
    new k.CamelCaseNamingConvention(),
    new k.PascalCaseNamingConvention(),
    new k.SnakeCaseNamingConvention(),
  ];
  const value = () => ['text', '', 0, 7, false, new Date(5), '12'][roll(7)];
  let below: { A: Class; B: Class; row: () => object; firstWords?: string[]; spelling?: number } | undefined;

  for (const [depth, { members, hooks, naming, converts, constructs, extendsNext }] of levels.entries()) {
    const inner = below;
    const spell = (side: 0 | 1, words: string[]) => conventions[naming?.[side] ?? 0]!.transformPropertyName(words);
    const isModel = ({ kind }: Member) => inner !== undefined && kind.startsWith('model');
    const [from, to, defaults]: Record<string, unknown>[] = [{}, {}, {}];
    const rules: ours.MappingConfiguration[] = [];
    const makers: [string, () => unknown][] = [];
    const wordsAt = (at: number) => [WORDS[at]!, `part${depth}`];

    for (const [at, one] of members.entries()) {
      const [key, name] = [spell(0, wordsAt(at)), spell(1, wordsAt(at))];
      const isList = one.kind.endsWith('s');
      const typeOn = (side: 0 | 1) => {
        const type = isModel(one) ? inner![side ? 'B' : 'A'] : one.kind === 'json' ? Object : TYPES[one.types[side]];
        return isList ? [type] : type;
      };
      if (one.declared !== 'destination') from![key] = typeOn(0);
      if (one.declared !== 'source') to![name] = typeOn(1);
      if (one.hasDefault) defaults![name] = 'default';
      const item: () => unknown = isModel(one) ? inner!.row : one.kind === 'json' ? () => ({ free: value() }) : value;
      makers.push([key, () => (isList ? Array.from({ length: roll(3) }, item) : item())]);
      if (isModel(one) && !isList && inner!.firstWords && inner!.spelling === naming?.[0])
        to![spell(1, [...wordsAt(at), ...inner!.firstWords])] = String;

      // The rules that read the destination's name differ where the source spells it otherwise, or holds free data.
      const readsOwnName = one.rule === 'condition' || one.rule?.endsWith('Substitution');
      if (!one.rule || (readsOwnName && (key !== name || one.kind === 'json'))) continue;
      const select = (s: any) => s[key];
      const standIn = isModel(one) ? { made: 'up' } : 'stand-in';
      const rule: any = {
        mapFrom: k.mapFrom(select),
        mapWith: isModel(one) ? k.mapWith(inner!.B, inner!.A, select) : k.mapFrom(() => null),
        mapWithArguments: k.mapWithArguments((s, args) => [args.tag, select(s)]),
        convertUsing: k.convertUsing({ convert: (v) => typeof v }, select),
        condition: k.condition((s: any) => s.flag),
        fromValue: k.fromValue(standIn),
        ignore: k.ignore(),
        nullSubstitution: k.nullSubstitution(isModel(one) ? undefined : standIn),
        undefinedSubstitution: k.undefinedSubstitution(isModel(one) ? null : standIn),
      }[one.rule];
      const guard = one.isGuarded
        ? k.preCondition((s: any) => s.flag, one.hasDefault ? standIn : undefined)
        : undefined;
      rules.push(k.forMember((d: any) => d[name], guard, one.isDeferred ? k.mapDefer(() => rule) : rule));
    }

    const [A, B] = [k.model(`A${depth}`, from!), k.model(`B${depth}`, to!, defaults)];
    k.createMap(
      k.mapper,
      A,
      B,
      naming
        ? k.namingConventions({ source: conventions[naming[0]]!, destination: conventions[naming[1]]! })
        : undefined,
      converts ? k.typeConverter(TYPES[converts[0]]!, TYPES[converts[1]]!, (v) => `was ${typeof v}`) : undefined,
      constructs ? k.constructUsing(() => Object.assign(new B(), { constructed: true })) : undefined,
      extendsNext && inner ? k.extend(inner.A, inner.B) : undefined,
      ...rules,
      ...hooks.map((hook) => k[hook]((_s: unknown, d: unknown) => void log.push([hook, depth, laidOut(d)]))),
    );
    const row = () => {
      const entries = makers.flatMap(([key, make]) => [[], [[key, null]], [[key, make()]]][Math.min(roll(6), 2)]!);
      return { flag: roll(3) > 0, ...Object.fromEntries(entries) };
    };
    const isFlat = members[0]!.kind === 'value';
    below = { A, B, row, firstWords: isFlat ? wordsAt(0) : undefined, spelling: naming?.[0] ?? -1 };
  }
  return below!;
}

async function run(k: Kit, generated: Program) {
  const log: unknown[] = [];
  const { A, B, row } = build(k, generated, log);
  const rows = [row(), row(), row()];
  const hasArguments = generated.levels.every(({ members }) =>
    members.every(({ rule }) => rule !== 'condition' && !rule?.endsWith('Substitution')),
  );
  const options = hasArguments ? { extraArgs: () => ({ tag: 'extra' }) } : undefined;
  const results = [k.mapper.map(rows[0], A, B, options), k.mapper.mapArray(rows, A, B, options)];
  const hooks = [...log];
  return laidOut([results, hooks, await k.mapper.mapArrayAsync(rows, A, B, options)]);
}

describe('generated models and rules', () => {
  const agree = (kit: () => Kit, seed: number) =>
    fc.assert(
      fc.asyncProperty(program, async (generated) =>
        expect(await run(kit(), generated)).toEqual(await run(kitOf(real), generated)),
      ),
      { seed, numRuns: Number(process.env.RUNS ?? 300) },
    );

  it('give the results and hook calls of @automapper', () => agree(() => kitOf(ours), 7));

  it('give them without generated code too', async () => {
    const errorHandler = { handle: () => undefined };
    const imports = [
      MapperModule.forRoot({ compile: false }),
      ours.AutomapperModule.forRoot({ strategyInitializer: ours.classes(), errorHandler }),
    ];
    const app = await Test.createTestingModule({ imports }).compile();
    await agree(() => ({ ...kitOf(ours), mapper: app.get(ours.getMapperToken()) }), 8);
  });
});
