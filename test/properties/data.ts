import { inspect } from 'node:util';
import type { Dice } from './dice.js';
import { COLOURS, type Pair, type Type } from './models.js';

export const SECRET = 'do-not-show';

export interface Flaws {
  /** In percent of the values: absent ones, those of a wrong type, promises, and objects met before. */
  absent?: number;
  wrong?: number;
  promised?: number;
  repeated?: number;
  /** Sources hold a secret member, and a key that nothing declares. */
  secrets?: boolean;
}

const WRONG = [
  '',
  'x',
  '12',
  ' 1 ',
  'true',
  '2025-02-30',
  '2025-02-03',
  0,
  1,
  -0,
  1.5,
  NaN,
  2n ** 70n,
  false,
  [],
  [[1]],
  {},
];

export function put(target: object, key: string, value: unknown) {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

export function instanceOf(model: any): object {
  return typeof model === 'function' ? new model() : {};
}

/** A source for the first pair. */
export function generateSource(dice: Dice, pairs: Pair[], flaws: Flaws = {}): object {
  const made = pairs.map((): object[] => []);

  function object(index: number, depth: number) {
    if (made[index]!.length > 0 && dice.chance(flaws.repeated ?? 0)) return dice.pick(made[index]!);
    const source = instanceOf(pairs[index]!.source);
    made[index]!.push(source);
    for (const { from, fromType } of pairs[index]!.members) {
      if (!dice.chance(flaws.absent ?? 0)) put(source, from, flawed(fromType, depth + 1));
    }
    return flaws.secrets ? Object.assign(source, { secret: SECRET, undeclared: SECRET }) : source;
  }

  function flawed(type: Type, depth: number): unknown {
    if (dice.chance(flaws.wrong ?? 0)) return dice.pick<unknown>([...WRONG, new Date(0), new Date(NaN), new Set([1])]);
    if (dice.chance(8)) return null;
    return dice.chance(flaws.promised ?? 0) ? Promise.resolve(value(type, depth)) : value(type, depth);
  }

  function value(type: Type, depth: number): unknown {
    const elements = (of: Type) => dice.times(0, 3, () => flawed(of, depth + 1));
    const entries = (of: Type) => elements(of).map((each, at) => [['a', '__proto__', 'b"'][at]!, each] as const);
    switch (type.kind) {
      case 'string':
        return dice.pick(['', 'text', ' 1 ', '"\n']);
      case 'number':
        return dice.pick([0, 1, -3, 19.9, 1e-7]);
      case 'boolean':
        return dice.chance(50);
      case 'bigint':
        return dice.pick([0n, -5n, 2n ** 70n]);
      case 'date':
        return new Date(dice.int(0, 2e9) * 999);
      case 'enum':
        return dice.pick(Object.values(COLOURS));
      case 'json':
      case 'unknown':
        return JSON.parse(dice.pick(['1', '"a"', '[1,[2]]', '{"a":{"b":null}}', '{"__proto__":{"polluted":1}}']));
      case 'model':
        return depth > 5 ? null : object(type.index, depth);
      case 'array':
        return elements(type.of);
      case 'set':
        return new Set(elements(type.of));
      case 'map':
        return new Map(entries(type.of));
      case 'record':
        return Object.fromEntries(entries(type.of));
      case 'tuple':
        return [flawed(type.of, depth + 1), 1];
    }
  }

  return object(0, 0);
}

/** All of a value as text: classes, key order, loops and odd keys. Jest's equality trips over a key named `constructor`. */
export function show(value: unknown) {
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, customInspect: false });
}
