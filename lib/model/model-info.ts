import type { Counterpart, MapFromAnnotation } from './annotations.js';
import type { MemberAccess, MemberStorage, ModelDescription, Visibility } from './strategy.js';
import type { TypeInfo } from './types/type-info.js';
import type { Class } from './types/type-ref.js';

/** class-transformer's own record of one `@Transform`. */
export interface TransformRecord {
  transformFn: (params: { value: unknown; key: string; obj: unknown; type: number; options: object }) => unknown;
  readonly options?: Visibility & { readonly toClassOnly?: boolean; readonly toPlainOnly?: boolean };
}

/** A member that one of Nest's mapped types has in its TypeScript type, but not at run time. */
export interface LostMember {
  readonly name: string;
  /** The name of the class that declares it. */
  readonly origin: string;
}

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
  readonly storage?: MemberStorage;
  readonly access?: MemberAccess;
  readonly visibility?: Visibility;
  readonly hiddenFrom: readonly Counterpart[];
  readonly ignoredFor: readonly Counterpart[];
  readonly rules: readonly MapFromAnnotation[];
  /** In the order in which class-transformer runs them. */
  readonly transforms: readonly TransformRecord[];
  /** class-validator checks it, which marks it as part of a request. */
  readonly validated: boolean;
}

/** A member that a mapped type has in its TypeScript type, as its origin declares it. */
export interface TracedMember {
  readonly member: MemberInfo;
  readonly origin: ModelInfo;
}

export interface Trace {
  /** The classes that the mapped type was made of, directly or not. */
  readonly origins: readonly Class<object>[];
  readonly members: readonly TracedMember[];
  /** Members whose origin could not be found. */
  readonly untraced: readonly string[];
}

/** All that is known of one side of a map. */
export interface ModelInfo extends Pick<ModelDescription, 'create' | 'modelOf' | 'snapshot'> {
  /** The class or model, by whose identity maps are found. */
  readonly ref: object;
  readonly name: string;
  /** Absent where the objects are plain. */
  readonly class?: Class<object>;
  readonly entity: boolean;
  /** The class is an entity only because it extends one. */
  readonly extendsEntity?: boolean;
  /** It is a class of Sequelize, Mongoose or MikroORM, whose members no strategy lists. */
  readonly record?: boolean;
  /** The names that only GraphQL's `@Field` declares. They are not members in a class that has `@AutoMap`. */
  readonly fields?: readonly string[];
  /** Where the members of a mapped type came from. */
  readonly trace?: Trace;
  readonly lost?: readonly LostMember[];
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
    storage: undefined,
    access: undefined,
    visibility: undefined,
    hiddenFrom: NONE,
    ignoredFor: NONE,
    rules: NONE,
    transforms: NONE,
    validated: false,
  };
}

/** Whether a decorator meant for `counterpart` holds for `model`, which may be a subclass. */
export function concerns(counterpart: Counterpart, model: ModelInfo): boolean {
  return counterpart === undefined || isNamedBy(counterpart, model.ref, model.class);
}

/** What is hidden from a class is hidden from its mapped types too. */
export function isHidden(member: MemberInfo, destination: ModelInfo): boolean {
  return member.hiddenFrom.some(
    (counterpart) =>
      concerns(counterpart, destination) ||
      destination.trace?.origins.some((origin) => isNamedBy(counterpart, origin, origin)),
  );
}

function isNamedBy(counterpart: Counterpart, ref: object, type: Class | undefined): boolean {
  const named: unknown = counterpart?.prototype === undefined ? counterpart?.() : counterpart;
  return named === ref || (typeof named === 'function' && type?.prototype instanceof named);
}
