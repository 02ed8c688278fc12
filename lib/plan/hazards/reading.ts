import { isObject, readKey } from '../../convert/objects.js';
import type { MemberInfo, ModelInfo } from '../../model/model-info.js';
import { modelsWithin, partsOf, resolveType, typesWithin, type TypeInfo } from '../../model/types/type-info.js';
import { fillsAbsent } from '../../steps/step.js';
import { converterOf } from '../catalogue.js';
import { mayLackFields } from '../checks/coverage.js';
import { transformsOf } from '../transforms/transforms.js';
import { aggregatedBy } from '../entities/aggregate-columns.js';
import { isComputed, labelOf, membersOn, type Match } from '../matching/match.js';
import { isStored, type MapContext, type MapFinding, type MemberFinding } from './finder.js';

export function uncutObject(match: Match, { destination }: MapContext): MemberFinding | undefined {
  const { member, rule } = match;
  if (isStored(destination) || rule.mapWith !== undefined || !hasUnknown(member.type)) return undefined;
  const type = member.type.kind === 'array' ? '[TheDto]' : 'TheDto';
  const from = memberRead(match)?.type;
  const isCertain = from && (from.kind === 'json' || (hasRecord(from) && !hasRecord(member.type)));
  return {
    code: 'UNCUT_OBJECT',
    member: labelOf(match),
    trigger: isCertain ? undefined : 'uncut',
    message: () =>
      `${'element' in member.type ? 'The type of its elements' : 'Its type'} is not known at run time, so an object ` +
      `passes with all that it holds. Declare the type, as in @AutoMap(() => ${type}), or @AutoMap(() => Object) for ` +
      `free-form data. ${CHECK}`,
  };
}

export function unconvertedValue(match: Match, { destination }: MapContext): MemberFinding | undefined {
  const column = memberRead(match);
  if (!column?.storage?.driverTyped || isStored(destination) || !hasUnknown(match.member.type)) return undefined;
  return {
    code: 'UNCONVERTED_VALUE',
    member: labelOf(match),
    message: () =>
      `Its type is not known at run time, and the database driver decides whether '${column.name}' is text, a number ` +
      `or a Date. Declare the type, as in @AutoMap(() => nullable(${column.storage?.calendarDay ? 'String' : 'Number'})). ${CHECK}`,
  };
}

export function entityAsMember(match: Match, { spec, destination, planning }: MapContext): MemberFinding | undefined {
  if (destination.entity || destination.record || spec.config.policy.isInput) return undefined;
  const { parents, member, rule } = match;
  const type = rule.mapWith === undefined ? member.type : resolveType(rule.mapWith);
  // Beneath a parent, only the members that forPath() names are filled.
  if (type.kind === 'scalar' || parents.some((parent) => parent.member.storage)) return undefined;
  const subtypes = typesWithin(type).flatMap(({ discriminator }) => [...(discriminator?.subtypes.values() ?? [])]);
  const entity = [...modelsWithin(type), ...subtypes]
    .map((ref) => planning.catalogue.model(ref, 'declared'))
    .find(isStored);
  return (
    entity && {
      code: 'ENTITY_IN_DTO',
      member: labelOf(match),
      message: () =>
        `Its type is the entity ${entity.name}, so every column leaves, and so will each one that is added. ` +
        `Give it a DTO of its own, as in @AutoMap(() => ${entity.name}Dto).`,
    }
  );
}

export function entityAsBase({ spec, source, destination }: MapContext): MapFinding | undefined {
  const dto = destination.extendsEntity ? destination : source.extendsEntity && destination.entity && source;
  if (!dto || spec.config.policy.isInput) return undefined;
  const base = (Object.getPrototypeOf(dto.class) as { name: string }).name;
  const harm = dto === destination ? 'leaves' : 'can be written';
  return {
    code: 'ENTITY_IN_DTO',
    message: () =>
      `${dto.name} extends the entity ${base}, so every column ${harm}: ${[...dto.members.keys()].join(', ')}. ` +
      `Declare its members itself, or write: class ${dto.name} extends MapperPickType(${base}, [...]).`,
  };
}

export function transformNotRun(match: Match, map: MapContext): MemberFinding | undefined {
  const { onTheWay, ofSource, ofDestination } = transformsOf(match, map);
  const runs = map.planning.options.runTransforms;
  if (onTheWay.length === 0 && (runs || ofSource.length + ofDestination.length === 0)) return undefined;
  const label = labelOf(match);
  const owner = ofDestination.length > 0 && !runs ? map.destination.name : 'its source';
  const option = onTheWay.length === 0 ? 'Set the mapper option runTransforms: true, or write' : 'Write';
  return {
    code: 'TRANSFORM_NOT_RUN',
    member: label,
    message: () =>
      `The @Transform on ${owner} is not run, so the value is mapped as it is. ` +
      `${option} it as a rule: forMember('${label}', (m) => m.transform(...)).`,
  };
}

export function lostMembers({ spec, source, destination }: MapContext): MapFinding[] {
  const lostBy = ({ name: type, lost = [], members }: ModelInfo): MapFinding[] =>
    lost
      .filter(({ name }) => !members.has(name) && !spec.config.ignoredSources.includes(name))
      .map(({ name, origin }) => ({
        code: 'LOST_MEMBER',
        member: name,
        message: () =>
          `Nest's mapped type did not copy what declares ${origin}.${name}, so ${type} lacks it at run time. ` +
          `Declare it again in ${type}, or use MapperPickType, MapperOmitType or MapperPartialType.`,
      }));
  if (converterOf(spec.config)) return [];
  // A source's lost member matters only where the destination has a place for it.
  return [...lostBy(destination), ...lostBy(source).filter(({ member = '' }) => destination.members.has(member))];
}

export function unfilledFields({ spec, destination, skipped }: MapContext): MapFinding[] {
  const { fields = [], members, entity } = destination;
  if (fields.length === 0 || entity || converterOf(spec.config) || !mayLackFields(spec, destination)) return [];
  const isUnmapped = (name: string): boolean =>
    !spec.forward &&
    spec.config.check !== 'none' &&
    skipped.some(({ member, reason }) => member === name && reason === 'unmapped');
  return fields
    .filter((name) => !members.has(name) || isUnmapped(name))
    .map((member) => ({
      code: 'LOST_MEMBER',
      member,
      message: () =>
        `It has only @Field, and nothing fills it. Give it ${members.has(member) ? 'a rule' : '@AutoMap()'}, or @Ignore() to leave it out.`,
    }));
}

export function untracedMember({ member }: Match, { destination }: MapContext): MemberFinding | undefined {
  if (!destination.trace?.untraced.includes(member.name)) return undefined;
  return {
    code: 'LOST_MEMBER',
    member: member.name,
    message: () =>
      "Nest's mapped type took it from a class whose constructor needs arguments, so its groups, @Ignore() and @MapFrom() " +
      'cannot be found. Use MapperPickType, MapperOmitType or MapperPartialType.',
  };
}

export function notLoaded(match: Match, { source, destination }: MapContext): MemberFinding | undefined {
  const { through, rule } = match;
  if (isStored(destination) || !through.some(({ storage }) => storage)) return undefined;
  if (membersOn(match).some(({ type }) => type.optional)) return undefined;
  if (rule.steps.some(fillsAbsent)) return undefined;
  return {
    code: 'NOT_LOADED',
    member: labelOf(match),
    trigger: 'absent',
    message: () => {
      const paths = match.read.kind === 'paths' ? match.read.paths : [through.map(({ name }) => name)];
      const read = paths.map((path) => `'${path.join('.')}'`).join(' or ');
      const fix = through.some(({ storage }) => storage?.kind === 'relation') ? 'Load that relation' : 'Select it';
      return (
        `The ${source.name} was loaded without ${read}, and '${labelOf(match)}' is not optional. ${fix} in the query, ` +
        'as findOptionsFor() does; after saving, load the entity again. If it may be absent, say so with @ApiPropertyOptional() or @AutoMap(() => optional(Type)).'
      );
    },
  };
}

export function columnNotLoaded(match: Match, { planning, spec }: MapContext): MemberFinding | undefined {
  const { paths = [], model } = aggregatedBy(match, planning.catalogue) ?? {};
  if (!model || paths.length === 0 || !spec.config.policy.followsStorage) return undefined;
  return {
    code: 'NOT_LOADED',
    member: labelOf(match),
    trigger: 'absentColumn',
    message: () =>
      `An element was loaded without ${paths.map((path) => `'${path}'`).join(' or ')}, so the aggregate of ` +
      `'${labelOf(match)}' misses its value. Add it to the query, as findOptionsFor() does.`,
  };
}

export function copiedSource({ spec, source, destination, planning }: MapContext): MapFinding | undefined {
  if (spec.config.passThrough || destination.entity) return undefined;
  const isUndeclared = (key: string): boolean =>
    source.members.has(key) && !destination.members.has(key) && planning.catalogue.models.isDeclared(destination.ref);
  // The last harmless key at each position. Results mostly have the same keys, and comparing is faster than looking up.
  const harmless: string[] = [];
  return {
    code: 'UNCUT_OBJECT',
    onResult(given, built, _call, merging) {
      if (merging || !isObject(built)) return false;
      let at = -1;
      for (const key in built) {
        if (key === harmless[++at]) continue;
        if (!isUndeclared(key)) harmless[at] = key;
        else if (built[key] !== undefined && built[key] === readKey(given, key)) return true;
      }
      return false;
    },
    message: () =>
      `A hook or the function that builds ${destination.name} copies members of ${source.name} that it does not declare. ` +
      'Assign only the members of the DTO, or leave them to the map.',
  };
}

export function unseenFields({ spec, source, destination, planning }: MapContext): MapFinding | undefined {
  const { config } = spec;
  const isUnseen =
    config.factory && destination.class?.length && !planning.catalogue.models.isDeclared(destination.ref);
  if (!isUnseen || config.passThrough || config.afterMap.length > 0) return undefined;
  const unseen = [...source.members.keys()].filter(
    (key) => !destination.members.has(key) && !config.ignoredSources.includes(key),
  );
  const differs = (key: string, given: object, built: object): boolean =>
    Object.hasOwn(built, key) && readKey(given, key) !== undefined && readKey(built, key) !== readKey(given, key);
  return {
    code: 'LOST_MEMBER',
    onObject: (given, built, _call, merging) => !merging && unseen.some((key) => differs(key, given, built)),
    message: () =>
      `${destination.name} declares no members and its constructor takes arguments, so the map does not see its fields and sets ` +
      'none of them. Put @AutoMap() on each, or use convertUsing() if the constructor fills them all.',
  };
}

const CHECK = '"npx nestjs-profile-mapper check --fix" writes these lines.';

function hasUnknown(type: TypeInfo): boolean {
  return (type.kind === 'unknown' && !type.discriminator) || partsOf(type).some(hasUnknown);
}

function hasRecord(type: TypeInfo): boolean {
  return type.kind === 'record' || partsOf(type).some(hasRecord);
}

/** The source member whose own value the member gets. */
function memberRead(match: Match): MemberInfo | undefined {
  const { read, through } = match;
  const last = through.at(-1);
  return read.kind === 'path' && read.path.at(-1) === last?.name && !isComputed(match) ? last : undefined;
}
