// The ways in which a member of a request fails to reach the entity without a word.
import { readKey } from '../../convert/objects.js';
import { isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import { converterOf } from '../catalogue.js';
import { checkedSide } from '../checks/coverage.js';
import { freshInstance } from '../entities/fresh-instance.js';
import { relationKeyedBy } from '../entities/relation.js';
import { sends } from '../entities/stored-row.js';
import { labelOf, membersOn, sourceKeys } from '../matching/match.js';
import { chooseRule } from '../matching/rule-choice.js';
import type { MapContext, MapFinding } from './finder.js';

export function excluded(map: MapContext): MapFinding[] {
  const { spec, source, destination } = map;
  const isChecked = ['source', 'both'].includes(checkedSide(spec, map)) && spec.scope.onUnmapped !== 'ignore';
  return unread(map).flatMap(({ name, explicitOnly }) => {
    const target = destination.members.get(name);
    // Where the source is checked, a member that only the entity excludes is reported as unused.
    if (explicitOnly ? !target && !isChecked : !target?.explicitOnly || isChecked) return [];
    const cause = explicitOnly ? `${source.name} excludes it` : `${destination.name} excludes it or does not select it`;
    const relation = target?.access?.property && relationKeyedBy(name, destination);
    if (relation && !explicitOnly)
      return unwritten(
        name,
        'keys are never linked by convention',
        `Add forMember('${relation}', (m) => m.mapFrom('${name}').link())`,
      );
    return unwritten(name, `${cause}, so convention does not match it`, ruleFor(name, target));
  });
}

export function notInverted(map: MapContext): MapFinding[] {
  const { forward } = map.spec;
  if (!forward) return [];
  return unread(map).flatMap((member) => {
    const target = map.destination.members.get(member.name);
    const rule = chooseRule(member, forward.lineage, map.destination)?.rule ?? forward.config.otherMembers;
    if (!rule || rule.ignore || !target?.writable || target.explicitOnly || member.explicitOnly) return [];
    return unwritten(member.name, 'reverseMap() cannot invert its function or condition', ruleFor(member.name, target));
  });
}

export function undecorated(map: MapContext): MapFinding[] {
  const { source, destination, spec, planning } = map;
  if (source.complete || !source.class || converterOf(spec.config) || spec.config.passThrough) return [];
  if (!planning.catalogue.models.isDeclared(source.ref)) return [];
  const fields = Object.keys(freshInstance(source) ?? {});
  const mayHaveMore = hidesFields(source);
  const lost = source.lost?.map(({ name }) => name) ?? [];

  return [...destination.members.values()].flatMap((target): MapFinding[] => {
    const { name, storage } = target;
    if (source.members.has(name) || lost.includes(name) || !target.writable || isCoveredByRule(name, map)) return [];
    const cause = `${source.name}.${name} has no decorator, so it is not a member`;
    const hazard = unwritten(name, cause, 'Give it a validator or @AutoMap()');
    if (fields.includes(name)) return [hazard];
    if (!mayHaveMore || !storage || storage.generated || storage.key) return [];
    const type = source.class as abstract new () => object;
    const onObject = (request: object): boolean =>
      request instanceof type && Object.hasOwn(request, name) && readKey(request, name) !== undefined;
    const message = (): string => `${hazard.message()} If the client made it up, give ValidationPipe whitelist: true.`;
    return [{ ...hazard, message, onObject, inRequestAt: name }];
  });
}

/** Before the target ES2022 a field without a value leaves no trace on its class, so only a request can show it. */
function hidesFields(model: ModelInfo): boolean {
  const fresh = freshInstance(model) ?? {};
  return [...model.members.values()].some(({ name, accessor }) => {
    if (accessor || Object.hasOwn(fresh, name)) return false;
    const origin = model.trace?.members.find(({ member }) => member.name === name)?.origin;
    return !origin || hidesFields(origin);
  });
}

export function withheld({ matches, destination }: MapContext): MapFinding[] {
  return matches.flatMap((match): MapFinding[] => {
    const groups = membersOn(match).flatMap(({ visibility }) => visibility?.groups ?? []);
    // Groups on the request's own member are meant for writing.
    if (groups.length === 0 || match.through.some(({ visibility }) => visibility?.groups?.length)) return [];
    const label = labelOf(match);
    const cause = `${destination.name}.${label} is limited to groups, and the call names none`;
    const { code, member, message } = unwritten(label, cause, `Pass { groups: ['${groups[0]}'] } to the call`);
    return [
      { code, member, message, onObject: (request, _entity, call) => !call.groups?.length && sends(request, match) },
    ];
  });
}

/** The members of the request that nothing reads, and of which nothing says that they are dropped on purpose. */
function unread(map: MapContext): MemberInfo[] {
  const { source, destination, matches, spec } = map;
  if (converterOf(spec.config)) return [];
  const read = new Set(matches.flatMap(sourceKeys));
  return [...source.members.values()].filter(
    (member) =>
      member.readable &&
      !member.accessor &&
      !read.has(member.name) &&
      !isHidden(member, destination) &&
      !isCoveredByRule(member.name, map),
  );
}

function isCoveredByRule(name: string, { spec, source, destination, matches }: MapContext): boolean {
  const target = destination.members.get(name);
  if (spec.config.ignoredSources.includes(name) || (target && chooseRule(target, spec.lineage, source))) return true;
  return matches.some((match) => match.member === target && match.parents.length === 0);
}

function ruleFor(name: string, target: MemberInfo | undefined): string {
  return `Add forMember('${target ? name : '...'}', (m) => m.mapFrom('${name}'))`;
}

function unwritten(member: string, cause: string, fix: string): MapFinding {
  return {
    code: 'UNWRITTEN_MEMBER',
    member,
    message: () => `'${member}' is not written: ${cause}. ${fix}, or ignoreSource('${member}') to drop it.`,
  };
}
