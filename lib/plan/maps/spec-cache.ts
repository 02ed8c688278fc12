import type { MapConfig, Pair, ProfileConfig } from '../../config/map-config.js';
import { PairTable } from '../../config/pair-table.js';
import type { Policy } from '../../config/policy.js';
import type { Registry } from '../../config/registry.js';
import { implicitConfig, Inheritance, withInherited } from './inheritance.js';
import { DEFAULT_SCOPE, narrow, reversed, type Scope } from './scope.js';
import type { Origin, Spec } from './spec.js';

/** Hands out one `Spec` for each map, so that each is planned once. */
export class SpecCache {
  private readonly inheritance: Inheritance;
  private readonly mapperScope: Scope;
  private readonly profileScopes = new Map<ProfileConfig, Scope>();
  private readonly byConfig = new Map<MapConfig, Spec>();
  private readonly implicit = new PairTable<PairTable<Spec>>();

  constructor(private readonly registry: Registry) {
    this.inheritance = new Inheritance(registry);
    this.mapperScope = narrow(DEFAULT_SCOPE, registry.settings);
  }

  registered(config: MapConfig): Spec {
    let spec = this.byConfig.get(config);
    if (spec) return spec;
    const forward = config.reverseOf && this.registered(config.reverseOf);
    const around = this.scopeAround(config);
    spec = this.create(forward ? 'reverse' : 'registered', config, forward ? reversed(forward.scope, around) : around, {
      forward,
    });
    this.byConfig.set(config, spec);
    return spec;
  }

  /** The registered map of a pair met beneath `parent`, or else one derived for it. */
  nested(pair: Pair, parent: Spec, neededBy: string): Spec {
    const { source, destination } = pair;
    const config = this.registry.find(source, destination);
    if (config) return this.registered(config);
    if (!parent.forward || source === Object) return this.derived(pair, parent, neededBy);
    const forward = this.nested({ source: destination, destination: source }, parent.forward, neededBy);
    const shared = forward.scope === parent.forward.scope;
    return this.obtain(forward, shared ? parent.scope : forward.scope, pair, () => {
      const scope = shared ? parent.scope : reversed(forward.scope, this.scopeAround(parent.config));
      const implicit = implicitConfig(pair, parent.config, forward.lineage[0]);
      return this.create('reverse', implicit, scope, { forward, neededBy });
    });
  }

  /** The map of a pair by convention alone. */
  derived(pair: Pair, parent: Spec, neededBy: string): Spec {
    return this.obtain('derived', parent.scope, pair, () =>
      this.create('derived', implicitConfig(pair, parent.config), parent.scope, { neededBy }),
    );
  }

  /** The map that cuts an object, already shaped like `destination`, to its members. */
  copy(origin: 'copy' | 'instanceCopy', destination: object, parent: Spec, neededBy: string): Spec {
    const pair = { source: Object, destination };
    return this.obtain(origin, parent.scope, pair, () => {
      // An instance is a finished DTO, so converters and value transforms must not run on it again.
      const { allowances } = parent.scope;
      const keepsScope = origin === 'copy' || parent.origin === 'instanceCopy';
      const plain = allowances.length > 0 ? { ...DEFAULT_SCOPE, allowances } : DEFAULT_SCOPE;
      const scope = keepsScope ? parent.scope : plain;
      return this.bare(origin, implicitConfig(pair, parent.config), scope, { neededBy });
    });
  }

  /** The map that copies data into `destination` member by member, under a policy that uses no registered map. */
  standalone(destination: object, policy: Policy): Spec {
    const pair = { source: Object, destination };
    return this.obtain('standalone', policy, pair, () =>
      this.bare('copy', { ...implicitConfig(pair), policy }, DEFAULT_SCOPE, {}),
    );
  }

  private scopeAround({ profile }: MapConfig): Scope {
    if (!profile) return this.mapperScope;
    const scope = this.profileScopes.get(profile) ?? narrow(this.mapperScope, profile.settings);
    this.profileScopes.set(profile, scope);
    return scope;
  }

  private create(origin: Origin, own: MapConfig, outer: Scope, more: Partial<Spec>): Spec {
    const lineage = this.inheritance.lineageOf(own);
    const config = withInherited(lineage);
    return { origin, config, lineage, scope: narrow(outer, config.settings), ...more };
  }

  private bare(origin: Origin, config: MapConfig, scope: Scope, more: Partial<Spec>): Spec {
    return { origin, config, lineage: [config], scope, ...more };
  }

  private obtain(kind: unknown, variant: unknown, { source, destination }: Pair, create: () => Spec): Spec {
    return this.implicit.obtain(kind, variant, () => new PairTable()).obtain(source, destination, create);
  }
}
