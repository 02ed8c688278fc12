import 'reflect-metadata';
import { inspect } from 'node:util';
import type * as real from 'class-transformer';
import type { Dice } from '../properties/dice.js';

// Generated classes, options and data. Calls change their input, so data is a function that makes it afresh.

export type Decorators = Pick<typeof real, 'Exclude' | 'Expose' | 'Transform' | 'Type'>;
export type Make = () => any;

const PROPERTIES = ['a', 'b', 'c', '_d', 'kind'];
const NAMES = ['x', 'y"\n', 'a', 'b'];
const KEYS = [...PROPERTIES, ...PROPERTIES, ...NAMES, '0', 'size', 'length'];
const GROUPS = [[], ['admin'], ['user'], ['admin', 'user']];

class Stack extends Array {}

/** Shows classes, the order of keys and `undefined` values, which `toEqual` would pass over. */
export const laidOut = (value: unknown) => inspect(value, { depth: null, maxArrayLength: null, breakLength: Infinity });

/** Has each option with the given chance. */
function some(dice: Dice, percent: number, options: Record<string, () => unknown>): any {
  const chosen = Object.entries(options).filter(() => dice.chance(percent));
  return Object.fromEntries(chosen.map(([name, make]) => [name, make()]));
}

export class Program {
  readonly classes: any[] = [];
  /** What the functions of `@Transform` and `@Type` were called with. */
  readonly log: unknown[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly packages: Decorators[],
  ) {
    dice.times(1, 4, (index) => this.classes.push(this.newClass(`C${index}`)));
    for (const type of this.classes) dice.times(0, 7, () => this.decorate(type));
  }

  private newClass(name: string) {
    const { dice } = this;
    const Base = this.classes.length > 0 && dice.chance(50) ? dice.pick(this.classes) : class {};
    const initial = dice.times(0, 2, () => [dice.pick(PROPERTIES), dice.pick([undefined, 'initial', 0])] as const);
    const type = class extends Base {
      constructor() {
        super();
        for (const [key, value] of initial) define(this, key, value);
      }
    };
    const accessors = [
      { get: () => 'got' },
      { get: () => ({ a: 'fresh' }) },
      { value: returnsSeven, writable: true },
      {
        get(this: any) {
          return this.stored;
        },
        set(this: any, value: unknown) {
          this.stored = value;
        },
      },
    ];
    if (dice.chance(40)) Object.defineProperty(type.prototype, dice.pick(PROPERTIES), dice.pick(accessors));
    return Object.defineProperty(type, 'name', { value: name });
  }

  /** Adds one decorator, of any of the packages. */
  decorate(type: any) {
    const { dice } = this;
    const { Exclude, Expose, Transform, Type } = dice.pick(this.packages);
    const property = dice.pick(PROPERTIES);
    const sides = { toClassOnly: () => dice.chance(80), toPlainOnly: () => dice.chance(80) };
    const version = () => dice.int(0, 3);
    const conditions = { ...sides, since: version, until: version, groups: () => dice.pick(GROUPS) };
    if (!Reflect.hasMetadata('design:type', type.prototype, property) && dice.chance(70)) {
      const declared = dice.pick([String, Number, Boolean, Date, Object, Array, Set, Map, Stack, ...this.classes]);
      Reflect.defineMetadata('design:type', declared, type.prototype, property);
    }
    const expose = () => Expose({ ...some(dice, 15, conditions), ...some(dice, 35, { name: () => dice.pick(NAMES) }) });
    const typed = () => Type(this.typeFunction(), some(dice, 25, this.typeOptions()));
    const transform = () => Transform(this.transformFunction(), some(dice, 15, conditions));
    const exclude = () => Exclude(some(dice, 30, sides));
    if (dice.chance(8)) dice.pick([Exclude, Expose])()(type);
    else dice.pick([expose, expose, typed, typed, transform, transform, exclude])()(type.prototype, property);
  }

  private typeFunction() {
    const { dice, classes } = this;
    if (dice.chance(10)) return undefined;
    const type = dice.chance(65) ? dice.pick(classes) : dice.pick([String, Number, Boolean, Date, Buffer, Object]);
    if (dice.chance(75)) return () => type;
    return (help: any) => {
      this.log.push(['type', help.property, Object.keys(help.object), Object.keys(help.newObject)]);
      return help.object.a ? type : classes[0];
    };
  }

  private typeOptions() {
    const subTypes = this.classes.map((value) => ({ name: value.name, value }));
    return { discriminator: () => ({ property: 'kind', subTypes }), keepDiscriminatorProperty: () => true };
  }

  private transformFunction() {
    const id = this.dice.int(0, 99);
    const made = this.data(1);
    const result = this.dice.pick<(params: real.TransformFnParams) => unknown>([
      ({ value }) => value,
      ({ value }) => (typeof value === 'function' ? id : [id, value]),
      ({ obj }) => obj.b,
      () => undefined,
      made,
    ]);
    return (params: real.TransformFnParams) => {
      const { value, key, obj, type, options } = params;
      this.log.push([id, typeof value, key, Object.keys(obj), type, JSON.stringify(Object.entries(options))]);
      return result(params);
    };
  }

  options(): real.ClassTransformOptions | undefined {
    const { dice, classes } = this;
    if (dice.chance(15)) return undefined;
    const flag = () => dice.pick([true, true, true, false, undefined]);
    const targetMap = () => ({
      target: dice.pick(classes),
      properties: { [dice.pick(PROPERTIES)]: dice.pick([String, Date, ...classes]) },
    });
    return {
      ...some(dice, 10, {
        strategy: () => dice.pick(['excludeAll', 'exposeAll']),
        excludeExtraneousValues: flag,
        excludePrefixes: () => dice.pick([[], ['_'], ['a', 'x']]),
        ignoreDecorators: flag,
        targetMaps: () => dice.times(0, 3, targetMap),
      }),
      ...some(dice, 25, {
        groups: () => dice.pick(GROUPS),
        version: () => dice.int(0, 3),
        enableCircularCheck: flag,
        enableImplicitConversion: flag,
        exposeDefaultValues: flag,
        exposeUnsetFields: () => dice.pick([true, false, false, undefined]),
      }),
    };
  }

  /** With `cyclic`, a value may be the object that holds it, or one above that. */
  data(depth: number, cyclic = false, above: object[] = []): Make {
    const { dice } = this;
    const inner = () => this.data(depth - 1, cyclic, above);
    const roll = depth <= 0 ? dice.int(0, 39) : dice.int(0, 99);
    if (roll < 5 && cyclic) return () => above.at(-1 - (roll % 2));
    if (roll < 32) {
      const scalar = dice.pick([
        1,
        0,
        NaN,
        '',
        'text',
        '12',
        '2024-05-06',
        'C0',
        'C1',
        true,
        false,
        null,
        undefined,
        5n,
      ]);
      return () => scalar;
    }
    if (roll < 40) {
      return dice.pick<Make>([() => new Date(5), () => Buffer.from('ab'), () => returnsSeven, () => Uint8Array.of(1)]);
    }
    if (roll < 60) {
      const elements = dice.times(0, 3, inner);
      const wrap = dice.pick<(list: any[]) => unknown>([
        (list) => list,
        (list) => list,
        (list) => list,
        (list) => new Set(list),
        (list) => Object.assign(list, { 5: 'after a gap' }),
        (list) => new Map(list.map((element, index) => [['a', 7, 'x'][index], element])),
      ]);
      return () => wrap(elements.map((make) => make()));
    }
    return this.object(depth, dice.chance(50), cyclic, above);
  }

  object(depth: number, isInstance: boolean, cyclic = false, above: object[] = []): Make {
    const { dice } = this;
    const type = dice.pick(this.classes);
    const isBare = dice.chance(5);
    const entries = dice.times(1, 5, () => [dice.pick(KEYS), this.data(depth - 1, cyclic, above)] as const);
    if (dice.chance(30)) entries.push(['kind', () => type.name]);
    return () => {
      const object = isInstance ? new type() : isBare ? Object.create(null) : {};
      above.push(object);
      for (const [key, make] of entries) define(object, key, make());
      return above.pop();
    };
  }
}

/** The listed differences where only class-transformer throws: a discriminator's `null`, an object with no prototype. */
export function isListedCrash(error: unknown): boolean {
  return /Cannot read properties of (null|undefined) \(reading '(kind|constructor|prototype)'\)/.test(String(error));
}

// Frozen, as a call may take it for an existing object to fill.
const returnsSeven = Object.freeze(() => 7);

function define(object: object, key: string, value: unknown) {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
