// The parts of a plan that say where a value goes.

import type { ModelInfo } from '../model/model-info.js';
import type { MemberAccess } from '../model/strategy.js';
import type { Class } from '../model/types/type-ref.js';
import type { Alarm } from './hazards/hazard-reporter.js';

/** An object on the way to a nested member. */
export interface Parent {
  /** The same for all the members that share this parent. */
  readonly id: string;
  /** Its path, for messages. */
  readonly label: string;
  readonly key: string;
  readonly class?: Class<object>;
  readonly model?: ModelInfo;
  readonly access?: MemberAccess;
  /** It may be the source's own object, so it is copied before it is written to. */
  readonly shared: boolean;
  readonly related?: RelatedEntity;
}

/** A value that is about to be written to a member of an entity. */
export interface Write {
  readonly value: unknown;
  /** What the member holds now, as far as that is loaded. */
  readonly stored: unknown;
  /** The map's source and destination. */
  readonly source: unknown;
  readonly target: object;
  readonly merging: boolean;
}

export interface WriteCheck {
  /** It can happen only under `mapInto`. */
  readonly onlyMerging: boolean;
  readonly happens: (write: Write) => boolean;
  readonly alarm: Alarm;
}

/** A relation whose entities are built from a request. One that gets nothing but its key stands for a stored row. */
export interface RelatedEntity {
  /** Each set of members that names a row: the primary key, and what the foreign key refers to if that differs. */
  readonly keys: readonly (readonly string[])[];
  /** Generated keys to unset when they are `null`. TypeORM would take two children with a `null` key for one. */
  readonly unsetIfNull: readonly string[];
  /** The members that the ORM stores. */
  readonly columns: readonly string[];
  /** A rule may give `new Entity()` with only a key assigned. That instance's initial values are dropped too. */
  readonly takesNewInstances: boolean;
  /** It has `mergeBy`, so under `mapInto` a key that is not stored is a hazard of its own. */
  readonly isMerged: boolean;
  readonly onPartial?: Alarm;
  /** Set if the strategy writes the relation, and so makes what stands for a stored row: the related model. */
  readonly byStrategy?: ModelInfo;
}

/** How the parent at this depth of a path is named. */
export function parentAt(path: readonly string[], depth: number): Pick<Parent, 'id' | 'label' | 'key'> {
  const keys = path.slice(0, depth + 1);
  return { id: JSON.stringify(keys), label: keys.join('.'), key: path[depth] as string };
}
