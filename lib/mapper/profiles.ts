import { isProfile, isProfileClass, type MapperProfile } from '../config/profile.js';
import { kindOf } from '../errors/kind-of.js';
import { configError } from '../errors/mapper-config.error.js';

export function toProfile(given: unknown): MapperProfile {
  if (isProfile(given) && typeof given.configure === 'function') return given;
  if (!isProfileClass(given)) {
    const name = typeof given === 'function' ? given.name : kindOf(given);
    throw configError('INVALID_PROFILE', name, 'A profile extends MapperProfile and has a configure() method.');
  }
  if (given.length === 0) return new given();
  throw configError(
    'INVALID_PROFILE',
    given.name,
    'Its constructor takes arguments, so pass an instance of it, or let Nest provide it.',
  );
}

/** Each entry of a list, or those exports of a module that are profiles. */
export function profilesIn(listOrModule: object): unknown[] {
  if (Array.isArray(listOrModule)) return listOrModule;
  const found = new Set(Object.values(listOrModule).filter((value) => isProfile(value) || isProfileClass(value)));
  if (found.size > 0) return [...found];
  throw configError(
    'INVALID_PROFILE',
    'addProfiles()',
    'It takes a list of profiles, or a module that exports at least one.',
  );
}
