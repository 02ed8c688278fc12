import type { ModelInfo } from '../model/model-info.js';
import { modelsWithin } from '../model/types/type-info.js';
import type { Catalogue } from './catalogue.js';
import { aggregatedBy } from './entities/aggregate-columns.js';
import { gettersOn, keyColumnOf, type Need } from './entities/getters.js';
import type { MapContext } from './hazards/finder.js';
import type { Alarm } from './hazards/hazard-reporter.js';
import { isComputed, type Match } from './matching/match.js';
import type { Getter, Path, ReadStep } from './reads.js';

/** The steps that read a member's source. `onAbsent` is the alarm for a value that the ORM did not load. */
export function readSteps(match: Match, map: MapContext, onAbsent: Alarm | undefined): ReadStep[] {
  return hasAccess(match) ? stepsByGetters(match, map, onAbsent) : stepsByKeys(match, onAbsent);
}

export function hasAccess({ through }: Match): boolean {
  return through.some(({ access }) => access);
}

/** `onAbsent` watches the last key that the ORM loads. A key further on, inside a JSON column, may well be missing. */
function stepsByKeys({ read, through }: Match, onAbsent: Alarm | undefined): ReadStep[] {
  const isStored = (key: string | undefined): boolean => through.some(({ name, storage }) => storage && name === key);
  if (read.kind === 'path') {
    const last = onAbsent ? read.path.findLastIndex(isStored) : -1;
    const { otherKey } = read;
    return read.path.map((key, at): ReadStep => ({
      kind: 'get',
      key,
      otherKey,
      onAbsent: at === last ? onAbsent : undefined,
    }));
  }
  if (read.kind !== 'paths' || !onAbsent) return [read];
  const at = read.paths.flatMap((path, index) => (path.every(isStored) ? index : []));
  return [at.length > 0 ? { ...read, expects: { at, onAbsent } } : read];
}

/** Each getter has the alarm, since only the record that lacks a value can tell whether it was loaded. */
function stepsByGetters(match: Match, { source, planning }: MapContext, onAbsent: Alarm | undefined): ReadStep[] {
  const { read, within } = match;
  const { catalogue } = planning;
  const gettersOf = (path: Path): Getter[] =>
    gettersOn([...within, ...path], source, catalogue, needOf(match, catalogue), onAbsent).slice(within.length);
  if (read.kind === 'paths') return [{ ...read, getterPaths: read.paths.map(gettersOf) }];
  if (read.kind !== 'path') return [read];
  return gettersOf(read.path).map((getter, at) => {
    const key = read.path[at] as string;
    return { kind: 'get', key: getter.keysOnly ? keyColumnOf(key) : key, getter };
  });
}

/** A function, and a member of a class such as `ObjectId`, expect the ORM's own object. */
export function needOf(match: Match, catalogue: Catalogue): Need {
  if (aggregatedBy(match, catalogue)) return 'plain';
  const [wanted] = modelsWithin(match.member.type);
  if (isComputed(match) || (wanted && catalogue.models.printsItself(wanted))) return 'raw';
  const [related] = modelsWithin(match.type);
  // A relation that is copied to another record is linked, whether it is loaded or not.
  if (match.member.access?.accepts && related === wanted) return 'keys';
  if (!wanted || !related || match.rule.steps.length > 0 || match.rule.mapWith !== undefined) return 'plain';
  // A registered map may fill those members from others.
  if (catalogue.into(wanted).some(({ rules, afterMap }) => rules.size + afterMap.length > 0)) return 'plain';
  return hasOnlyKeys(catalogue.model(wanted, 'declared'), catalogue.model(related, 'declared')) ? 'keys' : 'plain';
}

function hasOnlyKeys({ members }: ModelInfo, related: ModelInfo): boolean {
  const isKey = ({ name, rules }: { name: string; rules: readonly unknown[] }): boolean =>
    rules.length === 0 && related.members.get(name)?.primary === true;
  return members.size > 0 && [...members.values()].every(isKey);
}
