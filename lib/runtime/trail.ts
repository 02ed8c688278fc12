import type { MapPlan } from '../plan/map-plan.js';
import type { Pending } from './pending.js';

/** One object on the way down from the root. Only maps that can recur keep a trail. */
export class Trail {
  /** Under `preserveReferences`, what a cycle refers to until the destination has been constructed. */
  placeholder: Pending | undefined;

  constructor(
    readonly parent: Trail | undefined,
    readonly plan: MapPlan | undefined,
    readonly source: unknown,
    readonly depth: number,
    /** The last level that `maxDepth` lets in. */
    readonly lastLevel: number,
    readonly preserves: boolean,
  ) {}

  /** Whether objects beneath this one are left out. */
  get isLast(): boolean {
    return this.depth >= this.lastLevel;
  }

  hold(destination: unknown): void {
    this.placeholder?.resolve(destination);
  }
}

export const TRAIL_START = new Trail(undefined, undefined, undefined, 0, Infinity, false);
