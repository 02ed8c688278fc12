// The parts of a plan that say where a value comes from.

import type { Callback } from '../convert/converter.js';
import type { MemberAccess } from '../model/strategy.js';
import type { Alarm } from './hazards/hazard-reporter.js';

export type Path = readonly string[];

/** Reads one member of a record through its strategy. */
export interface Getter extends Pick<MemberAccess, 'read' | 'readAbsent'> {
  readonly property: string;
  readonly onAbsent?: Alarm;
  /** It gives only the keys of a relation, which need not be loaded for that. */
  readonly keysOnly?: boolean;
}

/** A path as it is read: each of its keys may have a getter in its place. */
export type GetterPath = readonly (string | Getter)[];

/** The arguments of `mapFrom([...], fn)`, by index, for which `undefined` means that the ORM did not load them. */
export interface Expectation {
  readonly at: readonly number[];
  readonly onAbsent: Alarm;
}

/** Where a member's value comes from. */
export type Read =
  /** `otherKey` is read where the data, of unknown shape, lacks the path's one key. */
  | { readonly kind: 'path'; readonly path: Path; readonly otherKey?: string }
  | {
      readonly kind: 'paths';
      readonly paths: readonly Path[];
      readonly fn: Callback;
      readonly expects?: Expectation;
      /** In place of `paths`, where a record's strategy reads them. */
      readonly getterPaths?: readonly GetterPath[];
    }
  | { readonly kind: 'function' | 'listFunction'; readonly fn: Callback }
  | { readonly kind: 'constant'; readonly value: unknown };

/** A `Read` as the engine carries it out: a path takes one `get` for each of its keys. */
export type ReadStep =
  | {
      readonly kind: 'get';
      readonly key: string;
      readonly otherKey?: string;
      readonly onAbsent?: Alarm;
      readonly getter?: Getter;
    }
  | Exclude<Read, { kind: 'path' }>;

/** How a member found its source. */
export type Reason =
  | 'rule'
  | 'inherited rule'
  | 'decorator'
  | 'same name'
  | 'naming convention'
  | 'included member'
  | 'flattened'
  | 'reversed';

export type SkipReason = 'ignored' | 'hidden' | 'read-only' | 'unmapped';
