import type { ModulesContainer } from '@nestjs/core';
import { isProfile, isProfileClass, type MapperProfile } from '../config/profile.js';
import type { MapperProblem } from '../errors/mapper-config.error.js';
import { classOf, isBuilt, providersOf, type Wrapper } from './container.js';
import { profileProblem, twinProblem } from './profile-checks.js';

export interface Finds {
  readonly profiles: MapperProfile[];
  readonly problems: MapperProblem[];
}

/** Looks among an app's providers for profiles, and finds each one once. */
export class ProfileFinder {
  private readonly seen = new WeakSet<object>();
  private readonly firstOfClass = new Map<unknown, Wrapper>();

  constructor(private readonly modules: ModulesContainer) {}

  /** What Nest has built since the last look. It is just finishing `arriving`. */
  findNew(arriving?: MapperProfile): Finds {
    const finds: Finds = { profiles: [], problems: [] };
    for (const wrapper of providersOf(this.modules)) {
      if (wrapper.isAlias || this.seen.has(wrapper)) continue;
      this.examine(wrapper, isBuilt(wrapper) || (arriving !== undefined && wrapper.instance === arriving), finds);
    }
    return finds;
  }

  /** Whether Nest has yet to build one of the profile classes. */
  get isExpectingMore(): boolean {
    return providersOf(this.modules).some((wrapper) => isProfileClass(classOf(wrapper)) && !this.seen.has(wrapper));
  }

  private examine(wrapper: Wrapper, built: boolean, { profiles, problems }: Finds): void {
    if (built) this.seen.add(wrapper);
    const instance: unknown = wrapper.instance;
    const type = classOf(wrapper);
    // A request-scoped factory has no instance, so only its token tells what it makes.
    const known = isProfile(instance) ? instance.constructor : (type ?? (!instance && wrapper.token));
    if (!isProfile(instance) && !isProfileClass(known)) return;
    const { name } = known as { name: string };

    // Nest may never build a scoped provider, so this does not wait for it.
    const first = built && type ? this.firstOfClass.get(type) : undefined;
    const problem = profileProblem(wrapper, name) ?? (first && twinProblem(first, wrapper, name));
    if (problem) {
      this.seen.add(wrapper);
      problems.push(problem);
    } else if (built && !first && isProfile(instance) && !this.seen.has(instance)) {
      if (type) this.firstOfClass.set(type, wrapper);
      this.seen.add(instance);
      profiles.push(instance);
    }
  }
}
