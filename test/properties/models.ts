import { AutoMap, defineModel, enumOf, mapOf, recordOf, setOf, tupleOf } from 'nestjs-profile-mapper/core';
import type { Dice } from './dice.js';

export type Scalar = 'string' | 'number' | 'boolean' | 'bigint' | 'date';
export type Type =
  | { kind: Scalar | 'enum' | 'json' | 'unknown' }
  | { kind: 'model'; index: number }
  | { kind: 'array' | 'set' | 'map' | 'record' | 'tuple'; of: Type };

export interface Member {
  from: string;
  to: string;
  fromType: Type;
  toType: Type;
  group?: string;
}

/** A source and a destination. Each is a class or a `defineModel`. */
export interface Pair {
  members: Member[];
  source: any;
  destination: any;
}

export const COLOURS = { Red: 'red', Quoted: '"\\\n', One: 1 } as const;
export const SCALARS = { string: String, number: Number, boolean: Boolean, bigint: BigInt, date: Date };

const NAMES = [
  ...['id', 'name', 'count', 'item', 'list', 'v', 'run', 'then', 'length', '7'],
  ...['__proto__', 'constructor', 'toString', 'hasOwnProperty'],
  ...["it's", 'say "hi"', 'back\\slash\\', 'line\nbreak', 'sep\u2028', '`${x}`', '*/ //', '"]; throw 1; //', '\ud800'],
];

// Conversions that the way back undoes.
const CONVERTS_TO: Partial<Record<string, Scalar[]>> = {
  number: ['string'],
  boolean: ['string'],
  bigint: ['string'],
  date: ['string'],
};

function typePair(dice: Dice, targets: number[], depth = 0): [Type, Type] {
  if (targets.length > 0 && dice.chance(30)) {
    const type = { kind: 'model', index: dice.pick(targets) } as const;
    return [type, type];
  }
  if (depth < 2 && dice.chance(25)) {
    const kind = dice.pick(['array', 'array', 'array', 'set', 'map', 'record', 'tuple'] as const);
    const [from, to] = typePair(dice, targets, depth + 1);
    return [
      { kind, of: from },
      { kind, of: to },
    ];
  }
  const kinds = ['string', 'number', 'boolean', 'bigint', 'date', 'enum', 'json'] as const;
  const kind = dice.pick([...kinds, ...(depth === 0 ? (['unknown'] as const) : [])]);
  const other = CONVERTS_TO[kind];
  return [{ kind }, { kind: other && dice.chance(30) ? dice.pick(other) : kind }];
}

function refOf(type: Type, modelAt: (index: number) => any): any {
  if (type.kind === 'model') return () => modelAt(type.index);
  if (!('of' in type)) return { ...SCALARS, enum: enumOf(COLOURS), json: Object, unknown: undefined }[type.kind];
  const of = refOf(type.of, modelAt);
  if (type.kind === 'array') return [of];
  return { set: setOf(of), map: mapOf(of), record: recordOf(of), tuple: tupleOf(of, Number) }[type.kind];
}

function declare(dice: Dice, name: string, members: { key: string; type: any; group?: string }[]) {
  if (dice.chance(25) && members.every(({ type, group }) => type && !group)) {
    return (defineModel as any)(name, Object.fromEntries(members.map(({ key, type }) => [key, type])));
  }
  const model = { [name]: class {} }[name]!;
  for (const { key, type, group } of members) {
    AutoMap({ type: type && (() => type), groups: group ? [group] : undefined })(model.prototype, key);
  }
  return model;
}

/** Pairs that refer to later ones, or, if `recursive`, to any. Each source has a `secret` that no destination has. */
export function generatePairs(dice: Dice, { recursive = false, groups = false } = {}): Pair[] {
  const indexes = dice.times(1, 4, (index) => index);
  const pairs: Pair[] = [];
  for (const index of indexes) {
    const unused = [...NAMES];
    const name = () => unused.splice(dice.int(0, unused.length - 1), 1)[0]!;
    const members = dice.times(1, 6, (): Member => {
      const [fromType, toType] = typePair(dice, recursive ? indexes : indexes.slice(index + 1));
      const from = name();
      const group = groups && dice.chance(10) ? 'admin' : undefined;
      return { from, to: dice.chance(25) ? name() : from, fromType, toType, group };
    });
    const source = members.map((m) => ({ key: m.from, type: refOf(m.fromType, (at) => pairs[at]!.source) }));
    const destination = members.map((m) => ({
      key: m.to,
      type: refOf(m.toType, (at) => pairs[at]!.destination),
      group: m.group,
    }));
    pairs.push({
      members,
      source: declare(dice, `Source${index}`, [...source, { key: 'secret', type: String }]),
      destination: declare(dice, `Dto${index}`, destination),
    });
  }
  return pairs;
}
