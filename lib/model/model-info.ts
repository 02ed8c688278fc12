import type { Counterpart, MapFromAnnotation } from './annotations.js';
import type { Visibility } from './strategy.js';
import { derivesFrom } from './derivation.js';
import type { TypeInfo } from './type-info.js';
import type { Class } from './type-ref.js';

export interface MemberInfo {
  readonly name: string;
  readonly type: TypeInfo;
  readonly readable: boolean;
  readonly writable: boolean;
  /** A getter or a setter that no strategy declared. */
  readonly accessor: boolean;
  readonly explicitOnly: boolean;
  readonly alias?: string;
  readonly required: boolean;
  readonly primary: boolean;
  readonly invalidates?: readonly string[];
  readonly visibility?: Visibility;
  readonly hiddenFrom: readonly Counterpart[];
  readonly ignoredFor: readonly Counterpart[];
  readonly rules: readonly MapFromAnnotation[];
}

/** All that is known of one side of a map. */
export interface ModelInfo {
  /** The class or model, by whose identity maps are found. */
  readonly ref: object;
  readonly name: string;
  /** Absent where the objects are plain. */
  readonly class?: Class<object>;
  readonly entity: boolean;
  /** It has no members but these. */
  readonly complete: boolean;
  /** What it does not expose is excluded, whether that is a known member or not. */
  readonly excludesRest?: boolean;
  /** It stands for data of unknown shape, where any key may be read. */
  readonly open: boolean;
  readonly members: ReadonlyMap<string, MemberInfo>;
  /** What the constructor threw when it was called without arguments. */
  readonly constructorError?: string;
}

const NONE: readonly never[] = [];

/** A member of which only the name, and perhaps the type, is known. */
export function bareMember(name: string, type: TypeInfo): MemberInfo {
  return {
    name,
    type,
    readable: true,
    writable: true,
    accessor: false,
    explicitOnly: false,
    alias: undefined,
    required: false,
    primary: false,
    invalidates: undefined,
    visibility: undefined,
    hiddenFrom: NONE,
    ignoredFor: NONE,
    rules: NONE,
  };
}

/** Whether a decorator meant for `counterpart` holds for `model`, which may be a subclass. */
export function concerns(counterpart: Counterpart, model: ModelInfo): boolean {
  if (counterpart === undefined) return true;
  const named = namedBy(counterpart);
  return named === model.ref || (typeof named === 'function' && model.class?.prototype instanceof named);
}

/** What is hidden from a class is hidden from its mapped types too. */
export function isHidden(member: MemberInfo, destination: ModelInfo): boolean {
  return member.hiddenFrom.some(
    (counterpart) =>
      concerns(counterpart, destination) || derivesFrom(destination.class, Object(namedBy(counterpart)) as object),
  );
}

function namedBy(counterpart: Counterpart): unknown {
  return counterpart?.prototype === undefined ? counterpart?.() : counterpart;
}
