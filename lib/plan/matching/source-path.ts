import type { WrittenPath } from '../../config/member-rule.js';
import type { ProblemCode } from '../../errors/codes.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import { resolveType, UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';
import type { Catalogue } from '../catalogue.js';
import type { Path } from '../reads.js';
import { typeName } from '../shape-choice/type-name.js';

/** A path that was followed through the source's models. */
export interface FollowedPath {
  readonly path: Path;
  readonly type: TypeInfo;
  /** The known members on the way. */
  readonly through: readonly MemberInfo[];
}

export interface PathProblem {
  readonly code: ProblemCode;
  readonly message: string;
}

/** Follows a path as far as the types are known; beyond that, any key may be read. */
export function followPath(
  written: WrittenPath,
  source: ModelInfo,
  destination: ModelInfo,
  catalogue: Catalogue,
): FollowedPath | PathProblem {
  const path = typeof written !== 'string' ? written : source.members.has(written) ? [written] : written.split('.');
  const through: MemberInfo[] = [];
  const shown = `'${path.join('.')}'`;
  let model = source.members.size > 0 ? source : undefined;
  let type = UNKNOWN;
  for (const key of path) {
    const owners = type.kind === 'union' ? type.parts.map((part) => catalogue.membersOf(part)) : [model];
    const hider = owners.find((owner) => hides(owner, key, destination));
    if (hider) {
      const message = `The path ${shown} reads ${hider.name}.${key}, which has @Hide(). Remove the rule, or the decorator.`;
      return { code: 'HIDDEN_SOURCE', message };
    }
    if (model) {
      const member = model.members.get(key);
      if (!member?.readable) return { code: 'UNKNOWN_SOURCE_PATH', message: noSuchMember(shown, key, model) };
      through.push(member);
      type = member.type;
    } else {
      const next = stepInto(type, key);
      if (!next) {
        const message = `The path ${shown} reads '${key}' of a ${typeName(type, catalogue.models)}, which has no such member. Use transform().`;
        return { code: 'UNKNOWN_SOURCE_PATH', message };
      }
      type = next;
    }
    model = path.length > through.length ? catalogue.membersOf(type) : undefined;
  }
  return { path, type, through };
}

function hides(owner: ModelInfo | undefined, key: string, destination: ModelInfo): boolean {
  const member = owner?.members.get(key);
  return member !== undefined && isHidden(member, destination);
}

function noSuchMember(shown: string, key: string, model: ModelInfo): string {
  const hint = didYouMean(key, model.members.keys()) || ' If the member exists, declare it, as with @AutoMap().';
  return `The path ${shown} leads nowhere: ${model.name} has no known member '${key}'.${hint}`;
}

function stepInto(type: TypeInfo, key: string): TypeInfo | undefined {
  const isList = type.kind === 'array' || type.kind === 'tuple';
  if (key === 'length' && (isList || (type.kind === 'scalar' && type.scalar === 'string'))) return resolveType(Number);
  switch (type.kind) {
    case 'array':
      return /^\d+$/.test(key) ? type.element : undefined;
    case 'tuple':
      return type.parts[Number(key)];
    case 'record':
      return type.element;
    case 'set':
    case 'map':
      return key === 'size' ? resolveType(Number) : undefined;
    case 'scalar':
    case 'enum':
      return undefined;
    default:
      return type.kind === 'json' ? type : UNKNOWN;
  }
}
