import type { MetadataIdentifier } from '../api/common-types.js';
import type { MappingStrategy, MetadataList } from '../api/types.js';

/** A member as the strategy declares it. For a list, `type` is that of its elements. */
export interface DeclaredMember {
  readonly type: unknown;
  readonly isArray: boolean;
  readonly isGetterOnly: boolean;
}

export type Members = ReadonlyMap<string, DeclaredMember>;

const NONE: Members = new Map();

/** Caches the members that a strategy reports, since a custom one may report each model only once. */
export class Declarations {
  private readonly known = new Map<unknown, Members>();

  constructor(private readonly strategy: MappingStrategy<MetadataIdentifier>) {}

  of(model: unknown): Members {
    if (!this.known.has(model)) {
      for (const [id, list] of this.strategy.retrieveMetadata(model as MetadataIdentifier)) {
        if (list.length > 0 && !this.known.has(id)) this.known.set(id, toMembers(list));
      }
    }
    return this.known.get(model) ?? NONE;
  }
}

/** As in @automapper, the first declaration of a name wins, even over a subclass's. */
function toMembers(list: MetadataList): Members {
  const members = new Map<string, DeclaredMember>();
  for (const [name, { type, isArray, isGetterOnly }] of list) {
    if (!members.has(name)) members.set(name, { type: type(), isArray, isGetterOnly: isGetterOnly === true });
  }
  return members;
}
