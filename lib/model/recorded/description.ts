import type { TransformRecord } from '../model-info.js';
import type { Side } from '../schema/standard-schema.js';
import type { MemberDescription, ModelDescription, Visibility } from '../strategy.js';
import type { Discriminator } from '../types/type-info.js';
import type { Class, TypeRef } from '../types/type-ref.js';

// What `classes()` tells beyond the options that are open to every strategy.

export interface RecordedMember extends MemberDescription {
  readonly validated?: boolean;
  readonly discriminator?: Discriminator;
}

/** What one subclass says of a member. It beats what the bases say. */
export interface Redeclaration extends Visibility {
  readonly name: string;
  readonly type?: TypeRef;
  /** Nothing in the subclass says whether the member is a list, so `type` may be that of its items. */
  readonly mayBeItem: boolean;
  readonly exposed: boolean;
  readonly discriminator?: Discriminator;
}

/** The class that one of Nest's mapped types made. */
export interface NestMappedType {
  readonly class: Class<object>;
  /** The members whose metadata it copied. */
  readonly copied: readonly string[];
  /** The class from which a member's metadata came, if that can be told. */
  readonly declarerOf: (member: string) => Class<object> | undefined;
}

export interface RecordedModel extends ModelDescription {
  readonly members: readonly RecordedMember[];
  /** Apart from `members`, since a `@Transform` declares none. */
  readonly transforms?: ReadonlyMap<string, readonly TransformRecord[]>;
  /** The nearest subclass's last. */
  readonly redeclarations?: readonly Redeclaration[];
  /** The GraphQL fields that are not among `members`. `resolved` says whether a `@ResolveField` fills one. */
  readonly fields?: readonly (MemberDescription & { readonly resolved: () => boolean })[];
  /** The members that a `createZodDto` class has from its schema. */
  readonly schemaMembers?: (side: Side) => readonly MemberDescription[];
  /** The one that the class is or extends. */
  readonly mappedType?: NestMappedType;
}
