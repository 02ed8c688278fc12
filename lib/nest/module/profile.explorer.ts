import type { ModulesContainer } from '@nestjs/core';
import { isProfile, isProfileClass, type MapperProfile } from '../../config/profile.js';
import type { MapperProblem } from '../../errors/mapper-config.error.js';
import { classOf, isBuilt, providersOf, type InstanceWrapper } from '../container.js';
import { duplicateProblem, profileProblem } from './profile-checks.js';

interface Discovered {
  readonly profiles: MapperProfile[];
  readonly problems: MapperProblem[];
}

/** Looks among an app's providers for profiles, and finds each one once. */
export class ProfileExplorer {
  private readonly seen = new WeakSet<object>();
  private readonly firstOfClass = new Map<unknown, InstanceWrapper>();

  constructor(private readonly modules: ModulesContainer) {}

  /** The profiles built since the last call. `arriving` counts as built, though Nest has not marked it so yet. */
  findNew(arriving?: MapperProfile): Discovered {
    const discovered: Discovered = { profiles: [], problems: [] };
    for (const provider of providersOf(this.modules)) {
      if (provider.isAlias || this.seen.has(provider)) continue;
      this.examine(
        provider,
        isBuilt(provider) || (arriving !== undefined && provider.instance === arriving),
        discovered,
      );
    }
    return discovered;
  }

  /** Whether Nest has yet to build one of the profile classes. */
  get isExpectingMore(): boolean {
    return providersOf(this.modules).some((provider) => isProfileClass(classOf(provider)) && !this.seen.has(provider));
  }

  private examine(provider: InstanceWrapper, built: boolean, { profiles, problems }: Discovered): void {
    if (built) this.seen.add(provider);
    const instance: unknown = provider.instance;
    const type = classOf(provider);
    // A request-scoped factory has no instance, so only its token tells what it makes.
    const known = isProfile(instance) ? instance.constructor : (type ?? (!instance && provider.token));
    if (!isProfile(instance) && !isProfileClass(known)) return;
    const { name } = known as { name: string };

    // Nest may never build a scoped provider, so this does not wait for it.
    const first = built && type ? this.firstOfClass.get(type) : undefined;
    const problem = profileProblem(provider, name) ?? (first && duplicateProblem(first, provider, name));
    if (problem) {
      this.seen.add(provider);
      problems.push(problem);
    } else if (built && !first && isProfile(instance) && !this.seen.has(instance)) {
      if (type) this.firstOfClass.set(type, provider);
      this.seen.add(instance);
      profiles.push(instance);
    }
  }
}
