import { isPlainObject } from '../convert/objects.js';
import { configError } from '../errors/mapper-config.error.js';
import { ANY, assertOptions, type OptionTable } from '../errors/option-checks.js';
import { annotate, type Annotation } from './annotations.js';
import type { Visibility } from './strategy.js';
import type { ModelRef, TypeRef } from './types/type-ref.js';

export interface AutoMapOptions extends Visibility {
  readonly type?: TypeRef;
  /** `parse` refuses data that lacks the member. */
  readonly required?: boolean;
  /** The member is read, but never written by convention. A getter without a setter needs no such option. */
  readonly isGetterOnly?: boolean;
  /** Accepted for classes that were written for @automapper, and without effect: every depth is mapped. */
  readonly depth?: number;
}

const AUTO_MAP_OPTIONS: OptionTable<AutoMapOptions> = {
  type: ANY,
  required: ANY,
  groups: ANY,
  since: ANY,
  until: ANY,
  isGetterOnly: ANY,
  depth: ANY,
};
const AUTO_MAP_USAGE =
  'It takes a type, as in @AutoMap(() => [Line]), or the options ' +
  `${Object.keys(AUTO_MAP_OPTIONS).join(', ')}. Its brackets are never left out.`;

export interface MapFromOptions<S, Context> {
  /** The rule holds for this source alone. */
  readonly source?: () => ModelRef<S>;
  /** The member is skipped unless this is true. */
  readonly when?: (source: S, context: Context) => boolean | PromiseLike<boolean>;
  readonly transform?: (value: never, context: Context) => unknown;
  /** Stands in for `undefined`. */
  readonly default?: unknown;
}

/**
 * Declares a member, with its type where the compiler's metadata does not give it.
 *
 * @example
 * class OrderDto {
 *   \@AutoMap() id!: number;
 *   \@AutoMap(() => [LineDto]) lines!: LineDto[];
 * }
 */
export function AutoMap(typeOrOptions: (() => TypeRef) | AutoMapOptions = {}): PropertyDecorator {
  const options: AutoMapOptions = typeof typeOrOptions === 'function' ? { type: typeOrOptions } : typeOrOptions;
  if (!isPlainObject(options)) throw configError('INVALID_OPTION', '@AutoMap()', AUTO_MAP_USAGE);
  // Written without brackets, it is given the class's prototype, whose keys are not enumerable.
  assertOptions('@AutoMap()', Object.getOwnPropertyDescriptors(options), AUTO_MAP_OPTIONS, () => AUTO_MAP_USAGE);
  const { type, required, groups, since, until, isGetterOnly }: AutoMapOptions = options;
  return decorator('AutoMap', (member) => ({
    kind: 'autoMap',
    member,
    facts: {
      name: member,
      type,
      required,
      groups,
      since,
      until,
      explicitOnly: isGetterOnly ? 'destination' : undefined,
    },
  }));
}

/** On a source member: it never reaches any destination, or the one named. */
export function Hide(destination?: () => ModelRef): PropertyDecorator {
  return decorator('Hide', (member) => ({ kind: 'hide', member, counterpart: destination }));
}

/** On a destination member: it is not filled from any source, or from the one named. */
export function Ignore(source?: () => ModelRef): PropertyDecorator {
  return decorator('Ignore', (member) => ({ kind: 'ignore', member, counterpart: source }));
}

/**
 * On a destination member: where its value comes from. A profile's rule takes precedence.
 *
 * @example
 * class UserDto {
 *   \@MapFrom('address.city') city!: string;
 * }
 */
export function MapFrom<S, Context = unknown>(
  from: string | ((source: S, context: Context) => unknown),
  options: MapFromOptions<S, Context> = {},
): PropertyDecorator {
  return decorator('MapFrom', (member) => ({
    kind: 'mapFrom',
    member,
    rule: { ...options, source: options.source, from },
  }));
}

function decorator(name: string, describe: (member: string) => Annotation): PropertyDecorator {
  return (prototype: unknown, member: unknown) => {
    if (typeof member === 'object') {
      throw configError(
        'INVALID_OPTION',
        `@${name}()`,
        'Set "experimentalDecorators": true in tsconfig.json, as Nest does.',
      );
    }
    if (typeof prototype !== 'object' || prototype === null || typeof member !== 'string') {
      throw configError(
        'INVALID_RULE',
        `@${name}()`,
        'It belongs on an instance property or accessor whose name is a string.',
      );
    }
    annotate(prototype, describe(member));
  };
}
