import { configError } from '../errors/mapper-config.error.js';
import type { Infer } from '../model/types/type-ref.js';
import type { Built, MapBuilder, Side } from './builders/map-builder.js';
import type { Naming } from './map-config.js';

/** Where a profile's rules go while its `configure()` runs. */
export interface ProfileRegistrar {
  createMap(...args: unknown[]): unknown;
  transformValues(type: unknown, change: unknown): void;
}

// Registered symbols, so that a profile of either copy of the package works with a mapper of the other.
export const REGISTRAR = Symbol.for('nestjs-profile-mapper.profile.host');
const IS_PROFILE = Symbol.for('nestjs-profile-mapper.profile');

/**
 * The maps of one feature. In Nest, list it in a module's `providers`; elsewhere, pass it to `addProfile`.
 *
 * @example
 * class UserProfile extends MapperProfile {
 *   configure(): void {
 *     this.createMap(User, UserDto);
 *   }
 * }
 */
export abstract class MapperProfile {
  /** How each side spells its members, in this profile's maps. */
  declare readonly naming?: Naming;

  /** Whether this profile's maps match `customerEmail` with `customer.email`. */
  declare readonly flatten?: boolean;

  /** In Nest, the `name` of the mapper that the profile belongs to, if not the default one. */
  declare readonly mapperName?: string;

  /** Registers the maps. The mapper calls it once. */
  abstract configure(): void;

  /** Registers the map from `source` to `destination`. */
  protected createMap<S extends Side, D extends Side>(source: S, destination: D): MapBuilder<Infer<S>, Built<D>>;
  protected createMap(...args: unknown[]): unknown {
    return registrarOf(this).createMap(...args);
  }

  /** Changes the value of every member of a type, in this profile's maps. */
  protected transformValues<T extends Side>(
    type: T,
    change: NoInfer<(value: Infer<T>, context: unknown) => Infer<T> | PromiseLike<Infer<T>>>,
  ): void {
    registrarOf(this).transformValues(type, change);
  }

  static {
    Object.defineProperty(this.prototype, IS_PROFILE, { value: true });
  }
}

function registrarOf(profile: MapperProfile): ProfileRegistrar {
  const registrar = (profile as { [REGISTRAR]?: ProfileRegistrar })[REGISTRAR];
  if (registrar) return registrar;
  const message = 'Register maps inside configure(), which the mapper calls; not in the constructor or later.';
  throw configError('INVALID_PROFILE', profile.constructor.name, message);
}

export function isProfile(given: unknown): given is MapperProfile {
  return typeof given === 'object' && given !== null && IS_PROFILE in given;
}

/** Whether it is a subclass of `MapperProfile` that has a `configure()`. */
export function isProfileClass(given: unknown): given is new () => MapperProfile {
  const prototype: unknown = typeof given === 'function' && given.prototype;
  return isProfile(prototype) && typeof prototype.configure === 'function';
}
