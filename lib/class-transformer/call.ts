import { kindOf } from '../errors/kind-of.js';
import { MappingError, type PathSegment } from '../errors/mapping.error.js';
import { changes, type Class } from './class-records.js';
import { ClassTable } from './class-table.js';
import { Copiers } from './copiers.js';
import { Settings } from './settings.js';
import type { ClassTransformOptions, TransformationType } from './types.js';

/** Objects and lists within each other. The stack has room for about twice as many. */
const DEPTH_LIMIT = 512;
const TOO_DEEP = `the data is nested more than ${DEPTH_LIMIT} levels deep.`;
const MOST_SETTINGS = 64;
const NO_OPTIONS: ClassTransformOptions = {};

/** What calls with the same settings share: each class's table, with its generated code. */
interface Shared {
  readonly settings: Settings;
  readonly classes: WeakMap<object, Copiers>;
}

const NO_CLASS = {};
let byDirection: Shared[][] = [];
let changesSeen = 0;

function sharedBy(direction: TransformationType, options: ClassTransformOptions): Shared {
  if (changesSeen !== changes.count) [byDirection, changesSeen] = [[], changes.count];
  const known = (byDirection[direction] ??= []);
  for (const shared of known) if (shared.settings.equals(options)) return shared;
  // Groups and versions may come from requests, so there is a bound.
  if (known.length === MOST_SETTINGS) known.shift();
  const shared = { settings: new Settings(direction, options), classes: new WeakMap() };
  known.push(shared);
  return shared;
}

/** An object or a list that is being copied. */
interface Level {
  readonly value: object;
  readonly type: unknown;
  readonly parent: Level | undefined;
  readonly depth: number;
  /** The key or index at which its copying stands. */
  at: PathSegment | undefined;
}

/** The state of one call. */
export class Call {
  settings: Settings;
  /** Under `enableCircularCheck`, the objects that are being copied. */
  readonly open: Set<unknown> | undefined;
  level: Level | undefined;
  private classes: Shared['classes'];
  private readonly given: ClassTransformOptions;
  private filled: ClassTransformOptions | undefined;
  private mayHaveChanged = false;

  constructor(direction: TransformationType, options: ClassTransformOptions | undefined) {
    this.given = options || NO_OPTIONS;
    ({ settings: this.settings, classes: this.classes } = sharedBy(direction, this.given));
    this.open = this.given.enableCircularCheck ? new Set() : undefined;
  }

  /** The options as a `@Transform` receives them. */
  get options(): ClassTransformOptions {
    this.mayHaveChanged = true;
    return (this.filled ??= {
      enableCircularCheck: false,
      enableImplicitConversion: false,
      excludeExtraneousValues: false,
      excludePrefixes: undefined,
      exposeDefaultValues: false,
      exposeUnsetFields: true,
      groups: undefined,
      ignoreDecorators: false,
      strategy: undefined,
      targetMaps: undefined,
      version: undefined,
      ...this.given,
    });
  }

  /** A `@Transform` may change the options, as to narrow the groups. So each object starts with this. */
  updateSettings(): Settings {
    if (!this.mayHaveChanged) return this.settings;
    const { options, settings } = this;
    this.mayHaveChanged = false;
    if (!settings.equals(options))
      ({ settings: this.settings, classes: this.classes } = sharedBy(settings.direction, options));
    return this.settings;
  }

  /** Nothing if the class is yet to be met. */
  knownCopiers(type: unknown): Copiers | undefined {
    this.updateSettings();
    return this.classes.get(type || NO_CLASS);
  }

  copiers(type: unknown): Copiers {
    return this.knownCopiers(type) ?? this.prepare(type || undefined);
  }

  private prepare(type: unknown): Copiers {
    if (type && !(typeof type === 'function' && type.prototype)) {
      throw this.error('INVALID_ARGUMENT', `its type is ${kindOf(type)}, not a class.`);
    }
    const copiers = new Copiers(new ClassTable(type as Class | undefined, this.settings));
    this.classes.set(type ?? NO_CLASS, copiers);
    return copiers;
  }

  /** Goes one level down. Data may lead back to itself and still end, so a cycle is looked for only at the limit. */
  enter(value: object, type: unknown, hasMembers: boolean): Level {
    const parent = this.level;
    const level = { value, type, parent, depth: parent ? parent.depth + 1 : 1, at: undefined };
    this.level = level;
    if (level.depth > DEPTH_LIMIT) throw this.cycle() ?? this.tooDeep();
    if (hasMembers) this.open?.add(value);
    return level;
  }

  leave(level: Level): void {
    this.open?.delete(level.value);
    this.level = level.parent;
  }

  /** A call that carries on from the present place, once a promise has settled. */
  later(): Call {
    const call = new Call(this.settings.direction, this.options);
    call.level = this.levels().reduce<Level | undefined>((parent, level) => ({ ...level, parent }), undefined);
    return call;
  }

  /** The error for the first value that is being copied within itself, and as the same type. `only` narrows the search. */
  cycle(only?: object): MappingError | undefined {
    const levels = this.levels();
    const isRepeated = ({ value, type }: Level, index: number): boolean =>
      value === (only ?? value) && levels.findIndex((above) => above.value === value && above.type === type) < index;
    const end = levels.findIndex(isRepeated);
    if (end < 0) return undefined;
    const fix = 'Put @Exclude() on the member that leads back, or pass enableCircularCheck: true';
    return this.error('CYCLE', `the data leads back to an object that is being copied. ${fix}.`, levels.slice(0, end));
  }

  error(code: MappingError['code'], reason: string, levels = this.levels()): MappingError {
    const root = levels.find(({ value }) => !Array.isArray(value));
    const map = root && (typeof root.type === 'function' ? root.type.name : kindOf(root.value));
    const path = levels.flatMap(({ at }) => (at === undefined ? [] : [typeof at === 'number' ? at : String(at)]));
    return new MappingError(code, reason, { map: map ?? 'the value', path });
  }

  private tooDeep(): MappingError {
    const error = this.error('TOO_DEEP', TOO_DEEP);
    // Plain data is a client's as a rule, and Nest answers an error with its `statusCode`.
    return this.settings.fromPlain ? Object.assign(error, { statusCode: 400 }) : error;
  }

  /** From the outermost. */
  private levels(): Level[] {
    const levels: Level[] = [];
    for (let level = this.level; level; level = level.parent) levels.push(level);
    return levels.reverse();
  }
}
