import { newMapConfig, type MapConfig, type Pair, type Settings } from '../../config/map-config.js';
import { PairTable } from '../../config/pair-table.js';
import type { Registry } from '../../config/registry.js';

/** Which maps inherit from which, by `includeBase` and by `include`, in whatever order they were registered. */
export class Inheritance {
  private readonly includedBy = new PairTable<MapConfig[]>();

  constructor(private readonly registry: Registry) {
    for (const base of registry.maps) {
      for (const { source, destination } of base.subtypes)
        this.includedBy.obtain(source, destination, () => []).push(base);
    }
  }

  /** The map and its bases, the nearest first. */
  lineageOf(config: MapConfig): MapConfig[] {
    const lineage = new Set([config]);
    for (const heir of lineage) for (const base of this.basesOf(heir)) lineage.add(base);
    return [...lineage];
  }

  private basesOf(config: MapConfig): MapConfig[] {
    const { source, destination, bases, reverseOf } = config;
    const named = bases.flatMap((base) => this.registry.find(base.source, base.destination) ?? []);
    const mirrored = reverseOf ? this.basesOf(reverseOf).flatMap((base) => this.reverseOf(base) ?? []) : [];
    return [...named, ...(this.includedBy.get(source, destination) ?? []), ...mirrored];
  }

  private reverseOf(forward: MapConfig): MapConfig | undefined {
    const back = this.registry.find(forward.destination, forward.source);
    return back?.reverseOf === forward ? back : undefined;
  }
}

/**
 * Merges a map with its bases. Rules of single members are looked up separately, and a factory or converter is not
 * inherited.
 */
export function withInherited(lineage: readonly MapConfig[]): MapConfig {
  const own = lineage[0] as MapConfig;
  if (lineage.length === 1) return own;
  const nearest = <K extends keyof MapConfig>(key: K): MapConfig[K] | undefined =>
    lineage.find((map) => map[key] !== undefined)?.[key];
  const basesFirst = [...lineage].reverse();
  return {
    ...own,
    settings: mergeSettings(lineage.map((map) => map.settings)),
    otherMembers: nearest('otherMembers'),
    passThrough: nearest('passThrough'),
    check: nearest('check'),
    maxDepth: nearest('maxDepth'),
    preserveReferences: nearest('preserveReferences'),
    ignoredSources: lineage.flatMap((map) => map.ignoredSources),
    includedMembers: [...new Set(lineage.flatMap((map) => map.includedMembers))],
    beforeMap: basesFirst.flatMap((map) => map.beforeMap),
    afterMap: basesFirst.flatMap((map) => map.afterMap),
    transformResult: basesFirst.flatMap((map) => map.transformResult),
  };
}

function mergeSettings(all: readonly Settings[]): Settings {
  return {
    naming: all.find(({ naming }) => naming)?.naming,
    flatten: all.find(({ flatten }) => flatten !== undefined)?.flatten,
    onUnmapped: all.find(({ onUnmapped }) => onUnmapped)?.onUnmapped,
    typeConverters: all.flatMap(({ typeConverters }) => typeConverters),
    valueTransforms: all.flatMap(({ valueTransforms }) => valueTransforms),
    allowances: all.flatMap(({ allowances }) => allowances),
  };
}

/** The configuration of a pair that nobody registered. */
export function implicitConfig(pair: Pair, beneath?: MapConfig, reverseOf?: MapConfig): MapConfig {
  return newMapConfig(pair, beneath?.profile, reverseOf);
}
