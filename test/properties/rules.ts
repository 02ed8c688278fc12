import { OMIT, type Mapper } from 'nestjs-profile-mapper/core';
import { instanceOf, put } from './data.js';
import type { Dice } from './dice.js';
import type { Member, Pair } from './models.js';

type Rule = (builder: any) => any;

/** Registers the same maps on any mapper. `calls` gets the name of each callback as it runs. */
export type Configure = (mapper: Mapper, calls?: string[]) => Mapper;

export interface Temper {
  /** In percent of the callbacks: those that are async, and those that throw. */
  async?: number;
  throwing?: number;
}

const own = (holder: any, key: string) => (Object.hasOwn(holder, key) ? holder[key] : undefined);

/** Maps with no rules but the renames. */
export function renamesOnly(pairs: Pair[], mapper: Mapper) {
  return pairs.map(({ source, destination, members }) => {
    const map: any = mapper.createMap(source, destination);
    for (const { from, to } of members) if (from !== to) map.forMember(to, (m: any) => m.mapFrom(from));
    return map;
  });
}

export function generateRules(dice: Dice, pairs: Pair[], temper: Temper = {}): Configure {
  let log: string[] = [];
  let count = 0;

  /** Each mapper's callbacks write to its own log. With `arity` 3 a rule is offered the destination. */
  function callback(kind: string, work: (...args: any[]) => unknown) {
    const name = `${kind} ${count++}`;
    const [isAsync, throws, arity] = [
      dice.chance(temper.async ?? 0),
      dice.chance(temper.throwing ?? 0),
      dice.int(1, 3),
    ];
    return () => {
      const calls = log;
      const run = (...args: unknown[]) => {
        calls.push(name);
        if (throws) throw new Error(name);
        return work(...args);
      };
      return Object.defineProperty(isAsync ? async (...args: unknown[]) => run(...args) : run, 'length', {
        value: arity,
      });
    };
  }

  function calling(method: string, work: (...args: any[]) => unknown, ...first: unknown[]): Rule {
    const make = callback(method, work);
    return (builder) => builder[method](...first, make());
  }

  function origin({ from }: Member): Rule {
    return dice.pick<() => Rule>([
      () => (m) => m.mapFrom(from),
      () => (m) => m.mapFrom(from),
      () => calling('mapFrom', (source) => own(source, from)),
      () => calling('mapFrom', (value) => value, [from]),
      () => calling('mapFromList', (_item, list, index) => own(list[index], from)),
    ])();
  }

  function step({ toType }: Member): Rule {
    const [answer, standIn] = [dice.chance(75), toType.kind === 'string' ? 'stand-in' : null];
    return dice.pick<() => Rule>([
      () => calling('transform', (value) => value),
      () => calling('transform', (value, context) => (context === 'omit' ? OMIT : value)),
      () => calling('preCondition', () => answer),
      () => calling('condition', (_source, _context, _destination, value) => answer || value === null),
      () => calling('load', (keys: unknown[]) => new Map(keys.map((key) => [key, key]))),
      () => (m) => m.convertUsing({ convert: (value: unknown) => value }),
      () => (m) => m.nullSubstitution(standIn),
      () => (m) => m.defaultValue(standIn),
      () => (m) => m.clone(),
    ])();
  }

  function memberRule(member: Member): Rule[] {
    const { from, to, toType } = member;
    if (dice.chance(5)) return [(map) => map.forMember(to, (m: any) => m.ignore())];
    if (toType.kind === 'string' && dice.chance(10)) return [(map) => map.forMember(to, (m: any) => m.fromValue(1))];
    if (from === to && dice.chance(45)) return [];
    const chain = [origin(member), ...dice.times(0, 3, () => step(member))];
    return [(map) => map.forMember(to, (m: any) => chain.reduce((builder, rule) => rule(builder), m))];
  }

  /** Writes a text member of a nested destination from outside. */
  function pathRule({ members }: Pair): Rule {
    const paths = members.flatMap(({ to, toType }) =>
      toType.kind === 'model'
        ? pairs[toType.index]!.members.filter((inner) => inner.toType.kind === 'string').map(
            (inner) => `${to}.${inner.to}`,
          )
        : [],
    );
    if (paths.length === 0) return (map) => map;
    const [path, value] = [dice.pick(paths), dice.pick(['outer', 3, null, undefined])];
    const rule = calling('mapFrom', () => value);
    return (map) => map.forPath(path, rule);
  }

  function mapRule(pair: Pair): Rule {
    const [depth, text] = [dice.int(1, 3), pair.members.find(({ toType }) => toType.kind === 'string')];
    return dice.pick<() => Rule>([
      () => calling('beforeMap', () => undefined),
      () => calling('afterMap', (_source, destination) => text && put(destination, text.to, 'hooked')),
      () => calling('transformResult', (_source, destination) => destination),
      () => calling('constructUsing', () => instanceOf(pair.destination)),
      () => calling('transformValues', (value) => `<${value}>`, String),
      () => calling('typeConverter', (value) => `#${value}`, Number, String),
      () => (map) => map.maxDepth(depth),
      () => (map) => map.preserveReferences(),
      () => pathRule(pair),
    ])();
  }

  const rules = pairs.map((pair) => [...pair.members.flatMap(memberRule), ...dice.times(0, 2, () => mapRule(pair))]);
  return (mapper, calls = []) => {
    log = calls;
    for (const [index, { source, destination }] of pairs.entries()) {
      const map = mapper.createMap(source, destination);
      for (const rule of rules[index]!) rule(map);
    }
    return mapper;
  };
}
