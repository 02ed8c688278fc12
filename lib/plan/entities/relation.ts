import { comparable } from '../../convert/comparable.js';
import { isAbsent, isObject, readKey } from '../../convert/objects.js';
import { distance } from '../../errors/did-you-mean.js';
import type { MemberInfo, ModelInfo } from '../../model/model-info.js';
import type { Catalogue } from '../catalogue.js';
import type { GetterPath } from '../reads.js';
import { get, heldBy } from './getters.js';

/** The entity that a relation leads to. */
export interface RelatedModel {
  readonly model: ModelInfo;
  readonly isList: boolean;
  /** The members of its primary key. */
  readonly keys: readonly string[];
  readonly hasGeneratedKey: boolean;
}

/** `undefined` for a member that is no relation. */
export function relatedModel({ type, storage }: MemberInfo, catalogue: Catalogue): RelatedModel | undefined {
  if (storage?.kind !== 'relation') return undefined;
  const model = catalogue.membersOf('element' in type ? type.element : type, 'declared');
  if (!model) return undefined;
  const keys = [...model.members.values()].filter(({ primary, access }) => primary && !access?.property);
  return {
    model,
    isList: 'element' in type,
    keys: keys.map(({ name }) => name),
    hasGeneratedKey: keys.some((key) => key.storage?.generated),
  };
}

/** A text that is the same for two objects if their keys are; `undefined` if a part of the key is missing. */
export function keyOf(entity: unknown, keys: readonly string[]): string | undefined {
  const parts = isObject(entity) ? keys.map((key) => comparable(readKey(entity, key))) : [];
  return parts.length === 0 || parts.includes(undefined) ? undefined : JSON.stringify(parts);
}

/** The properties by which these members can be read without starting the query of a lazy relation. */
export function loadedPath(members: readonly MemberInfo[]): GetterPath {
  return members.map((member) => member.storage?.loadedAs ?? heldBy(member));
}

export function loadedAt(entity: unknown, path: GetterPath): unknown {
  return path.reduce((object, key) => (isAbsent(object) ? undefined : get(object, key)), entity);
}

/** The relation whose key a request's member seems to be: `author` for `authorId`, `categories` for `category_ids`. */
export function relationKeyedBy(name: string, { members }: ModelInfo): string | undefined {
  const [, stem, plural] = /^(.+?)[_-]?(?:id|uuid|key)(s?)$/i.exec(name) ?? [];
  if (stem === undefined) return undefined;
  const edits = (relation: MemberInfo): number =>
    distance(stem.toLowerCase().replace(/[_-]/g, ''), relation.name.toLowerCase().replace(/[_-]/g, ''));
  return [...members.values()]
    .filter((member) => member.storage?.kind === 'relation' && 'element' in member.type === Boolean(plural))
    .filter((relation) => edits(relation) <= (plural && relation.name.startsWith(stem.slice(0, 2)) ? 3 : 0))
    .sort((a, b) => edits(a) - edits(b))[0]?.name;
}
