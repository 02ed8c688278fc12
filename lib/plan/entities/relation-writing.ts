// How the members that are relations of an entity are written.
import type { MemberInfo } from '../../model/model-info.js';
import { UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';
import { isWrite, type MapContext } from '../hazards/finder.js';
import type { Alarm } from '../hazards/hazard-reporter.js';
import { AS_IT_IS, type Link, type Shape } from '../map-plan.js';
import { isComputed, type Match } from '../matching/match.js';
import type { ShapeContext } from '../plan-context.js';
import { ShapeChooser } from '../shape-choice/shape-chooser.js';
import type { RelatedEntity } from '../writes.js';
import { relatedModel } from './relation.js';

/** The plan of `link()`, with the shape of the key or keys that it takes. */
export function planLink(
  { member, type, rule }: Match,
  context: ShapeContext,
  map: MapContext,
): { shape: Shape; link?: Link } {
  const related = relatedModel(member, map.planning.catalogue);
  const keys = (member.storage?.references ?? related?.keys ?? []).flatMap(
    (key) => related?.model.members.get(key) ?? [],
  );
  const [first, second] = keys;
  if (!related || !first || rule.mergeBy !== undefined || rule.mapWith !== undefined) {
    const message = first
      ? 'link() takes keys, so there is nothing for mergeBy() or mapWith() to map. Remove one or the other.'
      : "link() sets a relation to an entity with a primary key, and this member is none. Is the ORM's strategy set?";
    context.report.add('INVALID_RULE', context.member, message);
    return { shape: AS_IT_IS };
  }
  const chooser = new ShapeChooser(map.planning, context);
  const { isList, model } = related;
  // A composite key is an object, whose parts are converted one by one.
  const many = (element: TypeInfo): TypeInfo => (isList ? { kind: 'array', element } : element);
  const composite: Shape = isList ? { kind: 'array', element: AS_IT_IS } : AS_IT_IS;
  return {
    shape: second ? composite : chooser.shape(context.computed ? UNKNOWN : type, many(first.type)),
    link: {
      class: member.access?.write ? undefined : model.class,
      isList,
      keys: keys.map(({ name, type: part }) => ({ name, shape: second ? chooser.shape(UNKNOWN, part) : AS_IT_IS })),
    },
  };
}

/** What the engine must know of a relation whose entities it builds from a request. */
export function relatedOf(
  member: MemberInfo,
  match: Match,
  map: MapContext,
  onPartial?: Alarm,
): RelatedEntity | undefined {
  const related = isWrite(map) ? relatedModel(member, map.planning.catalogue) : undefined;
  if (!related || related.keys.length === 0) return undefined;
  const { steps, mergeBy } = match.rule;
  const isMadeByRule = member === match.member && isComputed(match) && !steps.some(({ loads }) => loads);
  const columns = [...related.model.members.values()].filter(({ storage }) => storage).map(({ name }) => name);
  return {
    keys: member.storage?.references ? [related.keys, member.storage.references] : [related.keys],
    unsetIfNull: related.isList && related.hasGeneratedKey ? related.keys : [],
    columns,
    takesNewInstances: isMadeByRule && member.storage?.cascades?.includes('update') === true,
    isMerged: mergeBy !== undefined,
    onPartial,
    byStrategy: member.access?.write && related.model,
  };
}

/** The shape, with each object in it marked as a related entity. */
export function withRelated(shape: Shape, related: RelatedEntity): Shape {
  const within = (inner: Shape): Shape => withRelated(inner, related);
  if (shape.kind === 'object' || shape.kind === 'dynamic') return { ...shape, related };
  if (shape.kind === 'converted') return { ...shape, result: within(shape.result), otherwise: within(shape.otherwise) };
  if ('element' in shape) return { ...shape, element: within(shape.element) };
  if ('of' in shape) return { ...shape, of: within(shape.of) };
  return 'parts' in shape ? { ...shape, parts: shape.parts.map(within) } : shape;
}
