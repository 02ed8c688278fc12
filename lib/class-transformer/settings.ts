import { TransformationType, type ClassTransformOptions, type TransformOptions } from './types.js';

const NONE: readonly string[] = [];

/** The direction and options of a call, as far as they decide what happens to a member. Many calls share one. */
export class Settings {
  readonly toPlain: boolean;
  readonly fromPlain: boolean;
  readonly strategy: ClassTransformOptions['strategy'];
  readonly version: number | undefined;
  readonly groups: readonly string[];
  readonly prefixes: readonly string[];
  readonly onlyExposed: boolean;
  readonly ignoresDecorators: boolean;
  readonly hasTargetMaps: boolean;
  readonly convertsImplicitly: boolean;
  readonly keepsDefaults: boolean;
  readonly writesUndefined: boolean;

  constructor(
    readonly direction: TransformationType,
    options: ClassTransformOptions,
  ) {
    this.toPlain = direction === TransformationType.CLASS_TO_PLAIN;
    this.fromPlain = direction === TransformationType.PLAIN_TO_CLASS;
    this.strategy = options.strategy;
    this.version = options.version;
    this.groups = [...listOf(options.groups)];
    this.prefixes = [...listOf(options.excludePrefixes)];
    this.onlyExposed = !!options.excludeExtraneousValues;
    this.ignoresDecorators = !!options.ignoreDecorators;
    this.hasTargetMaps = !!options.targetMaps;
    this.convertsImplicitly = !!options.enableImplicitConversion;
    this.keepsDefaults = !!options.exposeDefaultValues;
    this.writesUndefined = writesUndefined(options);
  }

  /** Whether these options say the same. They are compared by value, as Nest makes new ones for each request. */
  equals(options: ClassTransformOptions): boolean {
    return (
      this.onlyExposed === !!options.excludeExtraneousValues &&
      this.convertsImplicitly === !!options.enableImplicitConversion &&
      sameList(this.groups, listOf(options.groups)) &&
      Object.is(this.version, options.version) &&
      this.strategy === options.strategy &&
      sameList(this.prefixes, listOf(options.excludePrefixes)) &&
      this.ignoresDecorators === !!options.ignoreDecorators &&
      this.hasTargetMaps === !!options.targetMaps &&
      this.keepsDefaults === !!options.exposeDefaultValues &&
      this.writesUndefined === writesUndefined(options)
    );
  }

  /** Whether a decorator with these options applies in this direction. */
  fitsDirection(options: TransformOptions | undefined): boolean {
    const [toClass, toPlain] = [options?.toClassOnly === true, options?.toPlainOnly === true];
    return toClass === toPlain || toPlain === this.toPlain;
  }

  /** Whether a decorator with these options applies to this version and these groups. */
  shows(options: TransformOptions | undefined): boolean {
    if (!options) return true;
    const { version } = this;
    const { since, until, groups } = options;
    if (version !== undefined && ((since && !(version >= since)) || (until && !(version < until)))) return false;
    if (!groups) return true;
    return this.groups.length === 0 ? !groups.length : this.groups.some((group) => groups.includes(group));
  }
}

/** As in class-transformer, an `undefined` that is written out replaces the default. */
function writesUndefined(options: ClassTransformOptions): boolean {
  return !('exposeUnsetFields' in options) || !!options.exposeUnsetFields;
}

/** As in class-transformer, what has no length names nothing, so a Set of groups opens none. */
function listOf(option: readonly string[] | undefined): readonly string[] {
  return option?.length ? option : NONE;
}

function sameList(one: readonly string[], other: readonly string[]): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}
